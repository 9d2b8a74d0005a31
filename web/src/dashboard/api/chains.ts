import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { graphql } from "../../generated";
import type { IndexQuery, OperationFilter } from "../../generated/graphql";

/** What every page needs to know of the index. */
export const indexQuestion = graphql(`
  query Index {
    projects
    keyProject
    chains {
      id
      name
      coin
      coinDecimals
      explorer
      testnet
      droppedBefore
      headBlock
      blocksWanted
      blocksLeft
      lagSeconds
      indexedRanges {
        fromBlock
        fromTime
      }
      providers {
        name
        healthy
      }
    }
  }
`);

export type Chain = IndexQuery["chains"][number];

export const noIndex: IndexQuery = { chains: [], projects: [], keyProject: null };

export const Index = createContext(noIndex);

export function useIndex() {
  const { chains, projects, keyProject } = useContext(Index);
  const byId = (id?: number | null) => chains.find((chain) => chain.id === id);
  const decimalsOf = (id?: number | null) => byId(id)?.coinDecimals ?? 18;
  return {
    chains,
    projects,
    keyProject,
    byId,
    decimalsOf,
    isOneChain: ({ chainIds }: OperationFilter) => [chainIds ?? chains].flat().length === 1,
    nameOf: (id?: number | null) => byId(id)?.name ?? `Chain ${id}`,
    coinOf: (id?: number | null) => byId(id)?.coin ?? "coins",
    inCoinsOf: (id: number | null | undefined, wei: string) => Number(wei) / 10 ** decimalsOf(id),
  };
}

/** A few blocks at the head are always on their way. */
export const isBackfilling = (chain: Chain) =>
  chain.blocksLeft > 100 || (chain.blocksLeft > 0 && chain.indexedRanges.length === 0);
export const isLate = (chain: Chain) => chain.lagSeconds > 120;
export const storedShare = (chain: Chain) => 1 - chain.blocksLeft / Math.max(1, chain.blocksWanted);
