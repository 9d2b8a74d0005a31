import { graphql } from "../../generated";
import type { AuthorizationsQuery, DelegatesQuery, SafeEventsQuery } from "../../generated/graphql";
import { count } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { Controls } from "../filter/controls";
import { intervalOf } from "../filter/range";
import { href, useFilter, useKept } from "../filter/url";
import { List, TablePanel } from "../parts/list";
import { Series } from "../parts/series";
import { chainColumn, type Column, countColumn, nameColumn, textColumn, timeColumn } from "../parts/table";
import { Heading, Tabs } from "../parts/values";

export function WalletTabs() {
  const kept = useKept();
  return <Tabs of={{ Wallets: href("/wallets", kept), "EIP-7702": href("/wallets/delegations", kept) }} />;
}

const authorizationsQuestion = graphql(`
  query Authorizations($where: TimeFilter, $interval: Interval) {
    authorizationStats(where: $where, interval: $interval) {
      start
      chainId
      authorizations
      proven
      invalid
      accounts
      complete
      problems
    }
  }
`);

const delegatesQuestion = graphql(`
  query Delegates($chainIds: [ChainID!]) {
    delegates(chainIds: $chainIds) {
      chainId
      address
      accounts
      provenAccounts
      erc4337Accounts
    }
  }
`);

type Period = AuthorizationsQuery["authorizationStats"][number];

// A chain skips an authorization with a stale nonce and logs nothing.
const effects: Record<string, (period: Period) => number> = {
  "Took effect": (p) => p.proven,
  "Not proven to have taken effect": (p) => p.authorizations - p.proven - p.invalid,
  Invalid: (p) => p.invalid,
};

/** The chains' periods are added up. */
function byEffect({ authorizationStats }: AuthorizationsQuery) {
  const starts = [...new Set(authorizationStats.map(({ start }) => start))];
  return starts.flatMap((start) => {
    const periods = authorizationStats.filter((period) => period.start === start);
    const complete = periods.every((period) => period.complete);
    return Object.entries(effects).map(([line, of]) => {
      return { line, start, complete, value: periods.reduce((sum, period) => sum + of(period), 0) };
    });
  });
}

const delegateColumns: Column<DelegatesQuery["delegates"][number]>[] = [
  nameColumn("Delegate", undefined, (d) => d.address),
  chainColumn,
  countColumn("Accounts", (d) => d.accounts),
  countColumn("Proven", (d) => d.provenAccounts),
  countColumn("Use ERC-4337", (d) => d.erc4337Accounts),
];

export function Delegations() {
  const filter = useFilter({ names: [] });
  const { chainIds, since, until } = filter.where;
  const where = { chainIds, since, until };
  const periods = useAsk(authorizationsQuestion, { where, interval: intervalOf(where) });
  const delegates = useAsk(delegatesQuestion, { chainIds }, { everyMs: 60_000 });
  const { nameOf } = useIndex();
  const chart = { where, asked: periods, format: count, isUnlinked: true };
  return (
    <>
      <Heading title="Wallets" />
      <WalletTabs />
      <Controls filter={filter} />
      <Series title="Authorizations" {...chart} type="bar" points={byEffect} />
      <Series
        title="Accounts that authorized"
        {...chart}
        type="bar"
        points={(data) => data.authorizationStats.map((p) => ({ ...p, line: nameOf(p.chainId), value: p.accounts }))}
      />
      <TablePanel
        title="The 50 most used delegates, now"
        asked={delegates}
        rows={(data) => data.delegates}
        columns={delegateColumns}
        empty="None was found. They are looked for only with --authorizations."
      />
    </>
  );
}

const safeQuestion = graphql(`
  query SafeEvents($address: Address!, $first: Int!, $after: String, $counts: Boolean!) {
    page: safeEvents(address: $address, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        relayer
        event
        subject
        number
        via
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

const safeColumns: Column<SafeEventsQuery["page"]["nodes"][number]>[] = [
  nameColumn("Transaction", "transaction", (e) => e.transactionHash),
  timeColumn("Time", (e) => e.blockTime),
  chainColumn,
  textColumn("Event", (e) => e.event + (e.number ? ` ${e.number}` : "")),
  nameColumn("Of", undefined, (e) => e.subject ?? e.via),
  nameColumn("Relayer", undefined, (e) => e.relayer),
];

export function SafeEvents({ address }: { address: string }) {
  return (
    <List
      title="Outside operations"
      question={safeQuestion}
      variables={{ address }}
      about={{ sender: address }}
      keyOf={(event) => JSON.stringify(event)}
      columns={safeColumns}
      empty="Nothing was found. A Safe's plain transactions are looked for only with --safes."
    />
  );
}
