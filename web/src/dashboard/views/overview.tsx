import type { Bucket } from "../api";
import { SeriesPanel } from "../chart";
import { type Column, countColumn } from "../columns";
import { count, duration, moment, percent, period } from "../../shared/format";
import { LiveFeed } from "../operations";
import { Panel, TablePanel } from "../panel";
import { type Chain, chainsQuery, useChains, useFilter } from "../place";
import { inDollars, OperationsChart, SpendChart, Top } from "../stats";
import { Amount, Badge, Facts, Heading } from "../values";

export function Overview() {
  return (
    <>
      <Heading title="Overview" />
      <Totals />
      <OperationsChart />
      <SeriesPanel
        half
        title="Active and new wallets"
        type="line"
        split="acrossChains: true"
        fields="activeWallets newWallets"
        format={count}
        values={(b) => ({ Active: b.activeWallets, New: b.newWallets })}
      />
      <SpendChart />
      <SeriesPanel
        half
        title="Sponsored share"
        type="line"
        split="acrossChains: true"
        fields="sponsoredShare"
        format={percent}
        tick={(share) => `${Math.round(100 * share)}%`}
        values={(b) => ({ "Sponsored, without token-paid": b.sponsoredShare })}
      />
      <LiveFeed />
      <Top title="Top paymasters" by="paymaster" paid />
      <Top title="Top apps" by="app" />
      <Top title="Top factories" by="factory" where={{ deploys: true }} counts="Deployments" />
      <Top title="Top bundlers" by="bundler" />
      <Retention />
      <TablePanel
        title="Chains"
        query={chainsQuery}
        variables={{}}
        rows={(data: { chains: Chain[] }) => data.chains}
        columns={chainColumns}
      />
    </>
  );
}

/** The headline numbers of the operations that match. */
export function Totals({ where }: { where?: object }) {
  const { nameOf } = useChains();
  const query = `query ($where: OperationFilter) {
  all: operationStats(where: $where, acrossChains: true) {
    operations activeWallets newWallets sponsoredShare failureRate
  }
  byChain: sponsorshipSpend(where: $where, interval: null, orderBy: OPERATIONS, first: 3) {
    chainId spend spendUsd unpricedOperations
  }
}`;
  return (
    <Panel title="Totals" query={query} variables={{ where: { ...useFilter().where, ...where } }}>
      {({ all: [all], byChain }: { all: Bucket[]; byChain: Bucket[] }) => (
        <Facts
          tiles
          of={[
            ["Operations", count(all?.operations ?? 0)],
            ["Active wallets", count(all?.activeWallets ?? 0)],
            ["New wallets", count(all?.newWallets ?? 0)],
            ["Sponsored", percent(all?.sponsoredShare)],
            ["Failed", percent(all?.failureRate)],
            ...byChain.map((b): [string, preact.ComponentChildren] => [
              `Spend on ${nameOf(b.chainId)}`,
              <>
                <Amount wei={b.spend} chainId={b.chainId} />
                <small>{inDollars(b)}</small>
              </>,
            ]),
          ]}
        />
      )}
    </Panel>
  );
}

interface Cohort {
  start: string;
  wallets: number;
  active: number[];
}

function Retention() {
  const weeks = [1, 2, 3, 4, 5, 6, 7].map((week): Column<Cohort> => {
    const share = (cohort: Cohort) => (cohort.active[week] === undefined ? null : cohort.active[week] / cohort.wallets);
    const show = (cohort: Cohort) =>
      share(cohort) !== null && (
        <span class="cohort" style={{ "--share": `${45 * (share(cohort) ?? 0)}%` }}>
          {percent(share(cohort))}
        </span>
      );
    return { title: `Week ${week}`, style: "number", value: share, show };
  });
  const columns: Column<Cohort>[] = [
    { title: "New in the week of", value: (c) => c.start, show: (c) => period(c.start, "WEEK") },
    countColumn("Wallets", (c) => c.wallets),
    ...weeks,
  ];
  return (
    <TablePanel
      title="Weekly retention"
      query={"query ($where: OperationFilter) {\n  retention(where: $where, weeks: 8) { start wallets active }\n}"}
      variables={{ where: { chainIds: useFilter().chainIds } }}
      columns={columns}
      below={<p class="faint">The share that came back. Each row's last week is still running.</p>}
      empty="No wallet was new in the last eight weeks."
      rows={(data: { retention: Cohort[] }) => data.retention.filter((cohort) => cohort.wallets > 0)}
    />
  );
}

/** A few blocks at the head are always on their way. */
export const backfilling = (chain: Chain) =>
  chain.blocksLeft > 100 || (chain.blocksLeft > 0 && chain.indexedRanges.length === 0);
export const late = (chain: Chain) => chain.lagSeconds > 120;
export const stored = (chain: Chain) => 1 - chain.blocksLeft / Math.max(1, chain.blocksWanted);
const health = (chain: Chain) =>
  late(chain) ? `${duration(chain.lagSeconds)} behind` : backfilling(chain) ? "Loading history" : "Up to date";

const chainColumns: Column<Chain>[] = [
  { title: "Chain", value: (chain) => chain.name ?? `Chain ${chain.id}` },
  {
    title: "State",
    value: health,
    show: (chain) => <Badge tone={late(chain) ? "bad" : backfilling(chain) ? "warn" : "good"}>{health(chain)}</Badge>,
  },
  {
    title: "Indexed",
    value: stored,
    show: (chain) => (
      <>
        <progress value={stored(chain)} aria-label="Indexed share" />
        {percent(stored(chain))}
      </>
    ),
  },
  {
    title: "Since",
    value: (chain) => chain.indexedRanges[0]?.fromTime,
    show: ({ indexedRanges: [first] }) => first && (first.fromBlock ? moment(first.fromTime) : "The first block"),
  },
  countColumn("Head", (chain) => chain.headBlock),
  {
    title: "Providers",
    value: (chain) => chain.providers.map((p) => `${p.name} ${p.healthy ? "healthy" : "failing"}`).join("; "),
    show: (chain) =>
      chain.providers.map((p) => (
        <>
          {p.name} <Badge tone={p.healthy ? "good" : "bad"}>{p.healthy ? "Healthy" : "Failing"}</Badge>{" "}
        </>
      )),
  },
];
