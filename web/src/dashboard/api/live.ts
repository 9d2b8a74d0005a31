import { createClient } from "graphql-ws";
import { useEffect, useState } from "preact/hooks";
import { graphql } from "../../generated";
import type { OperationFilter } from "../../generated/graphql";
import { apiKey } from "../../shared/graphql";

const question = graphql(`
  subscription Live($where: OperationFilter) {
    changes(where: $where) {
      __typename
    }
  }
`);

// A socket, since a browser gives all its tabs together only six connections for requests.
const socket = createClient({
  url: `${location.origin.replace(/^http/, "ws")}/graphql`,
  connectionParams: () => apiKey.header(),
  retryAttempts: 0,
});

const quietMs = 1000;
const retryMs = 5000;

/** Calls onChange, at most once a second, after the operations of a filter have changed. It says whether it hears. */
export function useLive(where: OperationFilter | undefined, onChange: () => void): boolean {
  const [failures, setFailures] = useState(0);
  const [isHeard, setHeard] = useState(false);
  useEffect(() => {
    if (!where) return;
    let timer: number | undefined;
    const tell = () => {
      timer = undefined;
      if (!document.hidden) onChange();
    };
    const fail = () => {
      setHeard(false);
      clearTimeout(timer);
      timer = window.setTimeout(() => setFailures(failures + 1), retryMs);
    };
    let isWanted = true;
    const stop = socket.subscribe(
      { query: `${question}`, variables: { where } },
      {
        next({ errors }) {
          setHeard(!errors);
          timer ??= window.setTimeout(tell, quietMs);
        },
        error: () => isWanted && fail(),
        complete: () => isWanted && fail(),
      },
    );
    return () => {
      isWanted = false;
      stop();
      clearTimeout(timer);
    };
  }, [JSON.stringify(where), failures]);
  return isHeard;
}
