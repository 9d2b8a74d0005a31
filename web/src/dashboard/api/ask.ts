import { keepPreviousData, QueryClient, useQuery } from "@tanstack/preact-query";
import type { TypedDocumentString } from "../../generated/graphql";
import { post } from "../../shared/graphql";

export const client = new QueryClient({ defaultOptions: { queries: { retry: false, networkMode: "always" } } });

export type Question<Data, Variables> = TypedDocumentString<Data, Variables>;

export class Refusal extends Error {
  constructor(
    message: string,
    readonly code?: string,
  ) {
    super(message);
  }
}

/** Every `problems` of an answer, at any depth. */
function problemsIn(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([name, part]) => (name === "problems" ? (part as string[]) : problemsIn(part)));
}

/** The server gives up on a question before this. */
const patienceMs = 35_000;

export async function ask<Data, Variables>(
  question: Question<Data, Variables>,
  variables: Variables,
  signal?: AbortSignal,
  waitMs = patienceMs,
) {
  const began = Date.now();
  const limit = AbortSignal.any([AbortSignal.timeout(waitMs), ...(signal ? [signal] : [])]);
  const { data, errors, extensions } = await post<Data>("/graphql", { query: `${question}`, variables }, limit);
  if (errors?.[0] || !data) throw new Refusal(errors?.[0]?.message ?? "No answer.", errors?.[0]?.extensions?.code);
  const problems = new Set([...Object.values(extensions?.incomplete ?? {}).flat(), ...problemsIn(data)]);
  return { data, problems: [...problems], tookMs: Date.now() - began };
}

interface Options<Data> {
  /** The pause before it is asked again, while the tab is visible. */
  everyMs?: number | false | ((last?: Data) => number);
  waitMs?: number;
  enabled?: boolean;
  /** The answer to the variables before stays until this one is there. */
  holds?: boolean;
}

export type Asked<Data> = ReturnType<typeof useAsk<Data, object>>;

/** After an error, the last data stay beside it. */
export function useAsk<Data, Variables>(
  question: Question<Data, Variables>,
  variables: NoInfer<Variables>,
  { everyMs = 15_000, waitMs, enabled = true, holds }: Options<Data> = {},
) {
  const result = useQuery({
    queryKey: [`${question}`, variables],
    queryFn: ({ signal }) => ask(question, variables, signal, waitMs),
    // A slow question takes a tenth of the server's time at most.
    refetchInterval: ({ state: { data: last } }) =>
      everyMs && Math.max(typeof everyMs === "number" ? everyMs : everyMs(last?.data), 10 * (last?.tookMs ?? 0)),
    refetchOnWindowFocus: everyMs !== false,
    placeholderData: holds ? keepPreviousData : undefined,
    enabled,
  });
  const source = new URLSearchParams({ query: `${question}`.trim(), variables: JSON.stringify(variables, null, 2) });
  return {
    data: result.data?.data,
    problems: result.data?.problems ?? [],
    error: result.error,
    isBusy: enabled && (result.isPending || result.isPlaceholderData),
    isFresh: result.isFetchedAfterMount && !result.isPlaceholderData,
    retry: () => void result.refetch(),
    playground: `/playground#${source}`,
  };
}
