import { graphql } from "../../generated";
import type { AuthorizationsQuery, DelegatesQuery, SafeEventsQuery } from "../../generated/graphql";
import { useAsk } from "../api/ask";
import { Controls } from "../filter/controls";
import { intervalOf } from "../filter/range";
import { href, useFilter, useKept } from "../filter/url";
import { List, TablePanel } from "../parts/list";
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

const periodColumns: Column<Period>[] = [
  textColumn("From", (p) => p.start?.slice(0, 16).replace("T", " ")),
  chainColumn,
  countColumn("Authorizations", (p) => p.authorizations),
  {
    ...countColumn("Not proven", (p: Period) => p.authorizations - p.proven - p.invalid),
    about: "a chain skips one with a stale nonce and logs nothing, so these may have had no effect.",
  },
  countColumn("Invalid", (p) => p.invalid),
  countColumn("Accounts", (p) => p.accounts),
];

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
  const empty = "None was found. They are looked for only with --authorizations.";
  return (
    <>
      <Heading title="Wallets" />
      <WalletTabs />
      <Controls filter={filter} />
      <TablePanel
        title="The 50 most used delegates, now"
        asked={delegates}
        rows={(data) => data.delegates}
        columns={delegateColumns}
        empty={empty}
      />
      <TablePanel
        title="Authorizations over time"
        asked={periods}
        about={where}
        rows={(data) => data.authorizationStats.filter((period) => period.authorizations > 0).reverse()}
        columns={periodColumns}
        empty={empty}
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
