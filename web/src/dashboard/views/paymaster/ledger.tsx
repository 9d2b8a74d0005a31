import { graphql } from "../../../generated";
import type { LedgerKind, LedgerQuery } from "../../../generated/graphql";
import { words } from "../../../shared/format";
import { Choice, Controls } from "../../filter/controls";
import { useChoice, useFilter } from "../../filter/url";
import { List } from "../../parts/list";
import { type Column, nameColumn, textColumn, timeColumn, weiColumn } from "../../parts/table";
import { Amount, Badge, Name } from "../../parts/values";
import type { Key } from "./page";

const question = graphql(`
  query Ledger(
    $chainId: ChainID!
    $address: Address!
    $where: LedgerFilter
    $first: Int!
    $after: String
    $counts: Boolean!
  ) {
    page: depositLedger(chainId: $chainId, address: $address, where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        kind
        blockNumber
        logIndex
        blockTime
        entryPoint
        transactionHash
        amount
        balance
        drift
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

type Entry = LedgerQuery["page"]["nodes"][number];

const stakes: LedgerKind[] = ["STAKE", "UNLOCK", "STAKE_WITHDRAWAL"];
const selections = {
  moves: ["All that moved money", ["DEPOSIT", "WITHDRAWAL", "CHARGE", ...stakes]],
  funding: ["Top-ups and withdrawals", ["DEPOSIT", "WITHDRAWAL"]],
  charges: ["Charges", ["CHARGE"]],
  stakes: ["Changes of stake", stakes],
  checks: ["Balance checks", ["OBSERVATION"]],
} satisfies Record<string, [string, LedgerKind[]]>;

const names: Partial<Record<LedgerKind, string>> = { DEPOSIT: "Top-up", OBSERVATION: "Balance check" };
const signed = ({ kind, amount }: Entry) =>
  amount && amount !== "0" && ["CHARGE", "WITHDRAWAL", "STAKE_WITHDRAWAL"].includes(kind) ? `-${amount}` : amount;

export function Ledger({ chainId, address }: Key) {
  const filter = useFilter({ fixed: { chainIds: [chainId] }, names: ["entryPoint"], isKept: true });
  const selection = useChoice("entries", Object.keys(selections) as (keyof typeof selections)[]);
  const { since, until, entryPoint } = filter.where;
  const inCoins = (title: string, value: (entry: Entry) => string | null): Column<Entry> => ({
    ...weiColumn<Entry & { chainId?: number }>(title, value),
    show: (entry) => <Amount exact wei={value(entry)} chainId={chainId} />,
  });
  const columns: Column<Entry & { chainId?: number }>[] = [
    {
      ...textColumn("Entry", (entry: Entry) => entry.kind.toLowerCase()),
      show: ({ kind }) => <Badge tone={kind === "DEPOSIT" ? "good" : "plain"}>{names[kind] ?? words(kind)}</Badge>,
    },
    timeColumn("Time", (entry) => entry.blockTime),
    { ...nameColumn<Entry & { chainId?: number }>("EntryPoint", undefined, (e) => e.entryPoint), style: "minor" },
    {
      ...textColumn("Transaction", (entry: Entry) => entry.transactionHash),
      show: (e) => (
        <Name id={e.transactionHash} kind={e.kind === "CHARGE" ? "bundle" : "transaction"} chainId={chainId} />
      ),
    },
    selection === "checks" ? inCoins("Drift", (entry) => entry.drift) : inCoins("Amount", signed),
    inCoins("Balance", (entry) => entry.balance),
  ];
  return (
    <>
      <Controls filter={filter}>
        <Choice
          name="entries"
          label="Entries"
          value={selection}
          choices={Object.entries(selections).map(([name, [title]]) => [name, title])}
        />
      </Controls>
      <List
        title="Ledger"
        question={question}
        variables={{ chainId, address, where: { since, until, entryPoint, kinds: selections[selection][1] } }}
        about={{ chainIds: [chainId], paymaster: address, since, until, entryPoint, entries: selection }}
        keyOf={(e) => [e.kind, e.entryPoint, e.blockNumber, e.transactionHash, e.logIndex, e.balance].join()}
        columns={columns}
        empty="No entry in the indexed blocks matches."
      />
    </>
  );
}
