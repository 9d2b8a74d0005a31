import { createContext } from "preact";
import { useContext } from "preact/hooks";

/** The days of each choice of the time filter. */
export const ranges = { "24h": 1, "7d": 7, "30d": 30, "90d": 90, "1y": 365, all: Infinity };
export type Range = keyof typeof ranges;

/** What the URL says. */
export interface Place {
  path: string[];
  chain: number | null;
  range: Range;
  text: string;
}

export function readPlace(): Place {
  const parameters = new URLSearchParams(location.search);
  const range = parameters.get("range") ?? "";
  return {
    path: location.pathname.split("/").filter(Boolean),
    chain: Number(parameters.get("chain")) || null,
    range: Object.hasOwn(ranges, range) ? (range as Range) : "30d",
    text: parameters.get("q") ?? "",
  };
}

/** A link that keeps the filters. */
export function href(path: string, changes: Record<string, string> = { q: "" }): string {
  const parameters = new URLSearchParams(location.search);
  for (const [name, value] of Object.entries(changes)) {
    if (value) parameters.set(name, value);
    else parameters.delete(name);
  }
  return parameters.size ? `${path}?${parameters}` : path;
}

export function go(url: string, replace = false): void {
  history[replace ? "replaceState" : "pushState"](null, "", url);
  dispatchEvent(new PopStateEvent("popstate"));
}

export interface Chain {
  id: number;
  name: string | null;
  coin: string | null;
  coinDecimals: number;
  explorer: string | null;
  headBlock: number;
  blocksWanted: number;
  blocksLeft: number;
  lagSeconds: number;
  indexedRanges: { fromBlock: number; toBlock: number; fromTime: string }[];
  providers: { name: string; healthy: boolean }[];
}

export const chainsQuery = `{
  chains {
    id name coin coinDecimals explorer headBlock blocksWanted blocksLeft lagSeconds
    indexedRanges { fromBlock toBlock fromTime }
    providers { name healthy }
  }
}`;

export const Context = createContext({ place: readPlace(), chains: [] as Chain[] });

export function useChains() {
  const { chains } = useContext(Context);
  const byId = (id: number | null) => chains.find((chain) => chain.id === id);
  return {
    chains,
    byId,
    nameOf: (id: number) => byId(id)?.name ?? `Chain ${id}`,
    coinOf: (id: number) => byId(id)?.coin ?? "coins",
    inCoinsOf: (id: number, wei: string) => Number(wei) / 10 ** (byId(id)?.coinDecimals ?? 18),
  };
}

const hour = 3_600_000;
export const day = 24 * hour;

/** The filters as the API takes them. A range begins with a whole period, so that its first bar is whole. */
export function useFilter() {
  const { chain, range } = useContext(Context).place;
  const [step, count] = range === "24h" ? [hour, 24] : [day, ranges[range]];
  const since =
    range === "all" ? undefined : new Date((Math.floor(Date.now() / step) - count + 1) * step).toISOString();
  const chainIds = chain ? [chain] : undefined;
  return {
    chainIds,
    where: { chainIds, since },
    interval: range === "24h" ? "HOUR" : range === "all" ? "WEEK" : "DAY",
  };
}
