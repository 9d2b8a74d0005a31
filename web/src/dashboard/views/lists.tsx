import { useEffect } from "preact/hooks";
import { type Bucket, type Stats, useQuery } from "../api";
import { SeriesPanel } from "../chart";
import { chainColumn, type Column, countColumn, nameColumn, timeColumn } from "../columns";
import { count, words } from "../../shared/format";
import { OperationList } from "../operations";
import { PagedPanel, Table, TablePanel } from "../panel";
import { go, useChains, useFilter } from "../place";
import { OperationsChart, Top } from "../stats";
import { Badge, ChainName, Heading, type Kind, Name, pathOf, useLabel } from "../values";
import { Totals } from "./overview";

export function Operations() {
  return (
    <>
      <Heading title="Operations" />
      <OperationList title="Newest first" where={useFilter().where} first={25} />
    </>
  );
}

/** An app, a factory or a bundler. */
export function Party({
  kind,
  chainId,
  address,
}: {
  kind: "app" | "factory" | "bundler";
  chainId: number;
  address: string;
}) {
  const where = { chainIds: [chainId], [kind]: address };
  return (
    <>
      <Heading title={useLabel(address, chainId) ?? words(kind)}>
        <Badge>
          {words(kind)} on <ChainName id={chainId} />
        </Badge>
        <Name whole id={address} kind={kind} chainId={chainId} />
      </Heading>
      <Totals where={where} />
      <OperationsChart where={where} />
      <Top title="Who paid" by="paymaster" where={where} />
      <OperationList title="Latest operations" where={{ ...useFilter().where, ...where }} />
    </>
  );
}

interface Deployment {
  chainId: number;
  blockTime: string;
  sender: string;
  walletKind: string | null;
  factory: string;
  paymaster: string | null;
}

export function Deployments() {
  const { where } = useFilter();
  const { nameOf } = useChains();
  const deploys = { deploys: true };
  const byKind = `query ($where: OperationFilter) {
  stats: operationStats(where: $where, groupBy: [WALLET_KIND], acrossChains: true, orderBy: DEPLOYMENTS) { walletKind deployments }
}`;
  const kindColumns: Column<Bucket>[] = [
    { title: "Wallet kind", value: (b) => b.walletKind ?? "Unknown" },
    countColumn("Deployments", (b) => b.deployments),
  ];
  const latest = `query ($where: DeploymentFilter, $after: String) {
  page: deployments(where: $where, first: 15, after: $after) {
    nodes { chainId blockTime sender walletKind factory paymaster }
    pageInfo { hasNextPage endCursor }
  }
}`;
  const columns: Column<Deployment>[] = [
    nameColumn("Wallet", "wallet", (d) => d.sender),
    timeColumn("Time", (d) => d.blockTime),
    chainColumn,
    { title: "Kind", value: (d) => d.walletKind ?? "Unknown" },
    nameColumn("Factory", "factory", (d) => d.factory),
    nameColumn("Paid by", "paymaster", (d) => d.paymaster, "The wallet"),
  ];
  return (
    <>
      <Heading title="Deployments" />
      <SeriesPanel
        title="Wallets deployed"
        type="bar"
        fields="chainId deployments"
        format={count}
        values={(b) => ({ [nameOf(b.chainId)]: b.deployments })}
      />
      <Top title="By factory" by="factory" where={deploys} counts="Deployments" first={10} />
      <TablePanel
        half
        title="By wallet kind"
        query={byKind}
        variables={{ where: { ...where, ...deploys } }}
        rows={(data: Stats) => data.stats}
        columns={kindColumns}
      />
      <PagedPanel title="Latest deployments" query={latest} variables={{ where }} columns={columns} />
    </>
  );
}

interface Found {
  kind: string;
  id: string;
  chainId: number | null;
}

const kindOf = (found: Found) =>
  (found.kind === "ADDRESS" ? "wallet" : found.kind.toLowerCase().replace("reverted_", "")) as Kind;

export function Search({ text }: { text: string }) {
  const query = "query ($text: String!) {\n  search(text: $text) { kind id chainId }\n}";
  const result = useQuery<{ search: Found[] }>(query, { text });
  const only = result.data?.search.length === 1 ? result.data.search[0] : undefined;
  const path = only && pathOf(kindOf(only), only.id, only.chainId);
  useEffect(() => {
    if (path) go(path, true);
  }, [path]);
  const columns: Column<Found>[] = [
    { title: "Name", value: (f) => f.id, show: (f) => <Name id={f.id} kind={kindOf(f)} chainId={f.chainId} /> },
    { title: "Is a", value: (f) => words(f.kind) },
    { title: "Chain", value: (f) => f.chainId, show: (f) => (f.chainId ? <ChainName id={f.chainId} /> : "Any") },
  ];
  return (
    <>
      <Heading title="Search">
        <span class="faint">{text}</span>
      </Heading>
      <Table
        title="Results"
        query={query}
        variables={{ text }}
        result={result}
        rows={(data) => data.search}
        columns={columns}
        empty="Nothing was found. Try a whole operation hash, transaction hash or address, or part of a name."
      />
    </>
  );
}
