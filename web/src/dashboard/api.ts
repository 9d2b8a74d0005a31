import { createClient } from "graphql-ws";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../shared/dom";
import { apiKey, ask } from "../shared/graphql";

export interface Result<Data> {
  data?: Data;
  error?: string;
  code?: string;
  problems?: string[];
}

/** Asks again after each pause while the tab is visible. An error keeps the last data beside it. */
export function useQuery<Data>(query: string, variables: object, pauseMs = 15_000): Result<Data> {
  const key = JSON.stringify([query, variables]);
  const [result, setResult] = useState<Result<Data> & { key?: string }>({});
  useEffect(() => {
    const leaving = new AbortController();
    let timer = 0;
    const load = async (first: boolean) => {
      const began = Date.now();
      if (first || !document.hidden) {
        const answer = await ask<Data>(query, variables, leaving.signal).catch((error: unknown) => ({
          data: null,
          extensions: undefined,
          errors: [{ message: messageOf(error), extensions: { code: "" } }],
        }));
        if (leaving.signal.aborted) return;
        const failure = answer.errors?.[0];
        const problems = [...new Set(Object.values(answer.extensions?.incomplete ?? {}).flat())];
        setResult((last) =>
          failure
            ? {
                key,
                data: last.key === key ? last.data : undefined,
                error: failure.message,
                code: failure.extensions?.code,
              }
            : { key, data: answer.data ?? undefined, problems },
        );
      }
      timer = setTimeout(() => void load(false), Math.max(pauseMs, 10 * (Date.now() - began)));
    };
    void load(true);
    return () => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, [key]);
  return result.key === key ? result : {};
}

const socket = createClient({
  url: `${location.origin.replace(/^http/, "ws")}/graphql`,
  connectionParams: () => apiKey.header(),
  retryAttempts: Infinity,
  retryWait: () => new Promise((resolve) => setTimeout(resolve, 3000)),
  shouldRetry: () => true,
  lazyCloseTimeout: 10_000,
});

export function useSubscription<Data>(
  query: string,
  variables: Record<string, unknown>,
  receive: (data: Data) => void,
): void {
  useEffect(
    () =>
      socket.subscribe<Data>(
        { query, variables },
        {
          next: ({ data }) => data && receive(data),
          // The panel's own query goes on, and reports what is wrong.
          error: () => undefined,
          complete: () => undefined,
        },
      ),
    [JSON.stringify([query, variables])],
  );
}

export interface Connection<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** The fields that a panel asks for are there. */
export interface Bucket {
  start: string;
  chainId: number;
  complete: boolean;
  paymaster: string | null;
  app: string | null;
  factory: string | null;
  bundler: string | null;
  wallet: string | null;
  walletKind: string | null;
  project: string | null;
  operations: number;
  failureRate: number | null;
  sponsoredShare: number | null;
  activeWallets: number;
  newWallets: number;
  deployments: number;
  spend: string;
  failedSpend: string;
  costPerNewWallet: string | null;
  spendUsd: number | null;
  unpricedOperations: number;
}

export interface Stats {
  stats: Bucket[];
}
