import { graphql } from "../../generated";
import type { RetentionQuery } from "../../generated/graphql";
import { count, duration, moment, percent } from "../../shared/format";
import { useAsk } from "../api/ask";
import { type Chain, isBackfilling, isLate, storedShare, useIndex } from "../api/chains";
import { Controls } from "../filter/controls";
import { daysIn, within } from "../filter/range";
import { useFilter, type Where } from "../filter/url";
import { Figure, Totals } from "../parts/figures";
import { TablePanel } from "../parts/list";
import { OperationList } from "../parts/operations";
import { Top } from "../parts/ranking";
import { OperationsChart, SpendChart, SponsoredChart, WalletsChart } from "../parts/series";
import { type Column, Table, textColumn } from "../parts/table";
import { Badge, Heading } from "../parts/values";
import { Attention } from "./attention";

export function Overview() {
  const filter = useFilter();
  const { where } = filter;
  return (
    <>
      <Heading title="Overview" />
      <Attention />
      <Controls filter={filter} />
      <Totals where={where} />
      <OperationsChart where={where} title="Operations over time" />
      <WalletsChart where={where} />
      <SpendChart where={where} />
      <SponsoredChart where={where} />
      <OperationList title="Latest operations" where={where} size={8} />
      <Top title="Top paymasters" by="paymaster" where={{ hasPaymaster: true, ...where }} />
      <Top title="Top apps" by="app" where={where} />
      <Top title="Top factories" by="factory" where={where} order="DEPLOYMENTS" />
      <Top title="Top bundlers" by="bundler" where={where} />
      <Retention where={where} />
      <Chains ids={[where.chainIds ?? []].flat()} />
    </>
  );
}

const retention = graphql(`
  query Retention($where: OperationFilter, $weeks: Int!) {
    retention(where: $where, weeks: $weeks) {
      start
      wallets
      active
      problems
    }
  }
`);

type Cohort = RetentionQuery["retention"][number];

function Retention({ where }: { where: Where }) {
  const weeks = Math.max(2, Math.min(12, Math.ceil(daysIn(where) / 7) + 1));
  const later = Array.from({ length: weeks - 1 }, (_, i): Column<Cohort> => {
    const share = ({ active, wallets }: Cohort) => (i + 1 < active.length ? (active[i + 1] ?? 0) / wallets : null);
    const show = (cohort: Cohort) =>
      share(cohort) !== null && (
        <span class="cohort" style={{ "--share": `${45 * (share(cohort) ?? 0)}%` }}>
          {percent(share(cohort))}
        </span>
      );
    const about = i
      ? undefined
      : "the share of them that sent an operation a week later. The last week is still running.";
    return { ...textColumn(`Week ${i + 1}`, share, "number"), show, about };
  });
  const columns: Column<Cohort>[] = [
    textColumn("Week of", (cohort) => cohort.start.slice(0, 10)),
    {
      ...textColumn("New wallets", (cohort: Cohort) => cohort.wallets, "number"),
      about: "those whose first operation is in that week and in the range, for its last 12 weeks at most.",
      show: ({ start, wallets }) => (
        <Figure where={{ ...where, ...within(where, start, "WEEK") }} and={{ firstOperation: true }} of={wallets} />
      ),
    },
    ...later,
  ];
  return (
    <TablePanel
      title="Weekly retention"
      asked={useAsk(retention, { where, weeks })}
      about={where}
      rows={(data) => data.retention.filter((cohort) => cohort.wallets > 0)}
      columns={columns}
      empty="No wallet is known to have been new."
    />
  );
}

const health = (chain: Chain) =>
  isLate(chain) ? `${duration(chain.lagSeconds)} behind` : isBackfilling(chain) ? "Loading history" : "Up to date";

const chainColumns: Column<Chain>[] = [
  textColumn("Chain", (chain) => chain.name ?? `Chain ${chain.id}`),
  {
    title: "State",
    show: (chain) => (
      <Badge tone={isLate(chain) ? "bad" : isBackfilling(chain) ? "warn" : "good"}>{health(chain)}</Badge>
    ),
  },
  {
    title: "Indexed",
    show: (chain) => [<progress value={storedShare(chain)} aria-label="Indexed share" />, percent(storedShare(chain))],
  },
  {
    title: "Since",
    show: ({ indexedRanges: [first] }) => first && (first.fromBlock ? moment(first.fromTime) : "The first block"),
  },
  textColumn("Head", (chain) => count(chain.headBlock), "number"),
  {
    title: "Providers",
    style: "prose",
    show: ({ providers }) =>
      providers.map(({ name, healthy }) => (
        <div>
          {name} <Badge tone={healthy ? "good" : "bad"}>{healthy ? "Healthy" : "Failing"}</Badge>
        </div>
      )),
  },
];

function Chains({ ids }: { ids: number[] }) {
  const { chains } = useIndex();
  return (
    <section class="panel" aria-label="Chains">
      <h2>The chains now</h2>
      <div class="body">
        <Table rows={chains.filter(({ id }) => !ids.length || ids.includes(id))} columns={chainColumns} />
      </div>
    </section>
  );
}
