import { chainColumn, type Column, nameColumn, timeColumn, weiColumn } from "../columns";
import { duration, moment, shorten, words } from "../../shared/format";
import { PagedPanel, TablePanel } from "../panel";
import { useFilter } from "../place";
import { Amount, Badge, Heading } from "../values";

export interface Deposit {
  entryPoint: string;
  entryPointVersion: string | null;
  balance: string | null;
  burnPerDay: string | null;
  runwayDays: number | null;
  emptyAt: string | null;
  note: string | null;
  topUp: string | null;
  burstLeftOut: string | null;
}

export const depositFields =
  "entryPoint entryPointVersion balance burnPerDay runwayDays emptyAt note topUp(days: 30) burstLeftOut";
export const entryPointName = (d: Deposit) => (d.entryPointVersion ? `v${d.entryPointVersion}` : shorten(d.entryPoint));

const notes: Record<string, string> = {
  young: "Too new to tell",
  idle: "Idle",
  behind: "Index is behind",
  "balance-unknown": "Balance unknown",
};

function Runway({ of: { runwayDays, note } }: { of: Deposit }) {
  if (runwayDays === null) return <Badge>{notes[note ?? ""] ?? note}</Badge>;
  return (
    <Badge tone={runwayDays < 3 ? "bad" : runwayDays < 14 ? "warn" : "good"}>{duration(runwayDays * 86_400)}</Badge>
  );
}

export const depositColumns: Column<Deposit & { chainId: number }>[] = [
  { title: "Runway", csvTitle: "Runway (days)", value: (d) => d.runwayDays, show: (d) => <Runway of={d} /> },
  { title: "EntryPoint", value: (d) => d.entryPoint, show: entryPointName },
  weiColumn("Balance", (d) => d.balance),
  weiColumn("Burn a day", (d) => d.burnPerDay),
  {
    ...weiColumn("Top-up for 30 days", (d) => d.topUp),
    show: (d) => (
      <>
        <Amount wei={d.topUp} chainId={d.chainId} />
        {d.burstLeftOut !== null && (
          <div class="faint">
            without a burst of <Amount wei={d.burstLeftOut} chainId={d.chainId} />
          </div>
        )}
      </>
    ),
  },
  { title: "Empty at", value: (d) => d.emptyAt, show: (d) => (d.emptyAt ? moment(d.emptyAt) : "–") },
];

type Row = Deposit & { chainId: number; address: string };

export function Paymasters() {
  const { chainIds } = useFilter();
  const query = `query ($chainIds: [ChainID!]) {\n  paymasters(chainIds: $chainIds) {\n    chainId address\n    deposits { ${depositFields} }\n  }\n}`;
  const rows = (data: { paymasters: { chainId: number; address: string; deposits: Deposit[] }[] }): Row[] =>
    data.paymasters.flatMap(({ chainId, address, deposits }) =>
      deposits.slice(0, 1).map((deposit) => ({ ...deposit, chainId, address })),
    );
  const columns: Column<Row>[] = [
    nameColumn("Paymaster", "paymaster", (p) => p.address),
    ...depositColumns.slice(0, 1),
    chainColumn,
    ...depositColumns.slice(1),
  ];
  return (
    <>
      <Heading title="Paymasters">
        <span class="faint">Each with the deposit that runs out first</span>
      </Heading>
      <TablePanel
        title="Shortest runway first"
        query={query}
        variables={{ chainIds }}
        rows={rows}
        columns={columns}
        empty="No paymaster has been seen in the indexed blocks."
      />
      <Alerts where={{ chainIds }} />
    </>
  );
}

interface Alert {
  kind: string;
  message: string;
  firedAt: string;
  resolvedAt: string | null;
}

export function Alerts({ where }: { where: object }) {
  const query = `query ($where: AlertFilter, $after: String) {
  page: alerts(where: $where, first: 5, after: $after) {
    nodes { kind message firedAt resolvedAt }
    pageInfo { hasNextPage endCursor }
  }
}`;
  const columns: Column<Alert>[] = [
    { title: "Alert", value: (a) => words(a.kind) },
    {
      title: "State",
      csvTitle: "Resolved",
      value: (a) => a.resolvedAt,
      show: (a) => (a.resolvedAt ? <Badge>Resolved</Badge> : <Badge tone="bad">Firing</Badge>),
    },
    timeColumn("Fired", (a) => a.firedAt),
    { title: "Message", value: (a) => a.message, style: "prose" },
  ];
  return (
    <PagedPanel
      title="Alerts"
      query={query}
      variables={{ where }}
      columns={columns}
      empty="No alert has fired. They cover the paymasters given with --watch."
    />
  );
}
