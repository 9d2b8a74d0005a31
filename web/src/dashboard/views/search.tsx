import { useLocation } from "preact-iso/router";
import { useEffect } from "preact/hooks";
import { graphql } from "../../generated";
import type { SearchKind, SearchQuery } from "../../generated/graphql";
import { useAsk } from "../api/ask";
import { href, useChanges } from "../filter/url";
import { Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { ChainName, Heading, type Kind, Name, pathOf } from "../parts/values";

const question = graphql(`
  query Search($text: String!) {
    search(text: $text) {
      kind
      id
      chainId
    }
  }
`);

type Found = SearchQuery["search"][number];

const kinds: Record<SearchKind, [words: string, page?: Kind]> = {
  OPERATION: ["An operation", "operation"],
  REFUSED_OPERATION: ["An operation that was refused on chain", "operation"],
  BUNDLE: ["A bundle", "bundle"],
  REVERTED_BUNDLE: ["A bundle that reverted", "bundle"],
  WALLET: ["A wallet", "wallet"],
  OWNED_WALLET: ["A wallet that this address owns", "wallet"],
  PAYMASTER: ["A paymaster", "paymaster"],
  FACTORY: ["A factory", "factory"],
  BUNDLER: ["A bundler", "bundler"],
  APP: ["An app", "app"],
  ENTRY_POINT: ["An EntryPoint, the contract that runs operations and holds deposits"],
  ADDRESS: ["An address with no role in the indexed blocks", "wallet"],
};

function linkTo({ kind, id, chainId }: Found): string {
  const page = kinds[kind][1];
  return page ? pathOf(page, id, chainId) : href("/operations", { entryPoint: id });
}

const columns: Column<Found>[] = [
  { title: "Name", show: (found) => <Name id={found.id} chainId={found.chainId} link={linkTo(found)} /> },
  { title: "What it is", style: "prose", show: (found) => kinds[found.kind][0] },
  { title: "Chain", show: (found) => (found.chainId ? <ChainName id={found.chainId} /> : "Any") },
];

export function Search() {
  const { route } = useLocation();
  const text = useChanges().query.q ?? "";
  const asked = useAsk(question, { text }, { everyMs: false });
  const [first, second] = asked.isFresh ? (asked.data?.search ?? []) : [];
  // Those two would lead to a page that is not of what was typed.
  const only = first && !second && !["OWNED_WALLET", "ENTRY_POINT"].includes(first.kind) && linkTo(first);
  useEffect(() => void (only && route(only, true)), [only]);
  const empty = "Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name.";
  return (
    <>
      <Heading title="Search">
        <bdi class="faint">{text}</bdi>
      </Heading>
      <Panel title="Results" asked={asked}>
        {({ search }) => <Table rows={search} columns={columns} empty={empty} />}
      </Panel>
    </>
  );
}
