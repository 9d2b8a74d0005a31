import { useLocation } from "preact-iso/router";
import { graphql } from "../../generated";
import { Canvas, colour, type Config, timeAxis } from "../../shared/canvas";
import { compact, count, decimal, percent } from "../../shared/format";
import { type Asked, useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { intervalOf, within } from "../filter/range";
import { useFilterLink, type Where } from "../filter/url";
import { Export } from "./export";
import { Panel } from "./panel";

/** One value of one line, and what narrows the filter to the operations behind it. */
interface Point {
  line: string;
  start: string | null;
  value: number | null;
  complete: boolean;
  and?: Where;
}

interface Props<Data> {
  title: string;
  where: Where;
  asked: Asked<Data>;
  points: (data: Data) => Point[];
  /** Bars are stacked, so amounts in different coins must be lines. */
  type: "bar" | "line";
  format: (value: number) => string;
  tick?: (value: number) => string;
  half?: boolean;
  /** Its points are not of operations, and so lead to no list. */
  isUnlinked?: boolean;
}

export function Series<Data>({
  title,
  where,
  asked,
  type,
  format,
  tick = compact,
  half = true,
  ...props
}: Props<Data>) {
  const { route } = useLocation();
  const link = useFilterLink();
  const interval = intervalOf(where);
  const points = asked.data ? props.points(asked.data) : [];
  const names = [...new Set(points.map(({ line }) => line))];
  const lines = names.map((name) => points.filter(({ line }) => line === name));
  const stacked = type === "bar";
  const config: Config = {
    type,
    data: {
      datasets: lines.map((line, i) => ({
        label: names[i],
        data: line.map(({ start, value }) => ({ x: Date.parse(start ?? ""), y: value })),
        borderColor: colour(i),
        backgroundColor: colour(i),
        borderWidth: stacked ? 0 : 2,
        pointRadius: line.length < 40 ? 2 : 0,
        maxBarThickness: 44,
      })),
    },
    options: {
      interaction: { mode: "nearest", axis: "x", intersect: false },
      onClick: (event, _, chart) => {
        const [hit] = chart.getElementsAtEventForMode(event.native as Event, "nearest", { intersect: stacked }, false);
        const point = hit && lines[hit.datasetIndex]?.[hit.index];
        // A finger's tap is for the tooltip.
        if (props.isUnlinked || !point?.start || matchMedia("(pointer: coarse)").matches) return;
        route(link("/operations", { ...where, ...within(where, point.start, interval), ...point.and }));
      },
      scales: {
        x: { ...timeAxis(interval === "HOUR" ? "hour" : "day"), stacked },
        y: { stacked, beginAtZero: true, ticks: { maxTicksLimit: 5, callback: (value) => tick(Number(value)) } },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: ({ dataset, parsed }) => `${dataset.label}: ${format(parsed.y ?? 0)}`,
            footer: (items) =>
              items.every((at) => lines[at.datasetIndex]?.[at.dataIndex]?.complete) ? "" : "Not complete",
          },
        },
      },
    },
  };
  const columns = [{ title, csv: ({ start, line, value, complete }: Point) => ({ start, line, value, complete }) }];
  const tools = [
    <span class="news faint">by {interval.toLowerCase()}</span>,
    <Export title={title} about={where} columns={columns} read={() => [{ rows: points, problems: asked.problems }]} />,
  ];
  return (
    <Panel half={half} title={title} asked={asked} tools={tools}>
      {() =>
        points.some(({ value }) => value) ? (
          <Canvas key={JSON.stringify(where)} config={config} about={`${title} over time. The CSV has its numbers.`} />
        ) : (
          <p class="state">Nothing matches.</p>
        )
      }
    </Panel>
  );
}

const countsQuestion = graphql(`
  query CountSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      operations
      sponsoredShare
      complete
      problems
    }
  }
`);

const spendQuestion = graphql(`
  query SpendSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval) {
      start
      chainId
      spend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`);

const walletsQuestion = graphql(`
  query WalletSeries($where: OperationFilter, $interval: Interval) {
    buckets: operationStats(where: $where, interval: $interval, acrossChains: true) {
      start
      activeWallets
      newWallets
      complete
      problems
    }
  }
`);

const over = (where: Where) => ({ where, interval: intervalOf(where) });
const on = (chainId: number | null): Where => ({ chainIds: [chainId ?? 0] });

export function OperationsChart({
  where,
  title = "Operations",
  half,
}: {
  where: Where;
  title?: string;
  half?: boolean;
}) {
  const { nameOf } = useIndex();
  return (
    <Series
      {...{ title, where, half }}
      type="bar"
      format={count}
      asked={useAsk(countsQuestion, over(where))}
      points={({ buckets }) =>
        buckets.map((b) => ({ ...b, line: nameOf(b.chainId), value: b.operations, and: on(b.chainId) }))
      }
    />
  );
}

export function SponsoredChart({ where }: { where: Where }) {
  const { nameOf } = useIndex();
  return (
    <Series
      title="Sponsored share"
      where={where}
      type="line"
      format={percent}
      tick={(share) => `${Math.round(100 * share)}%`}
      asked={useAsk(countsQuestion, over(where))}
      points={({ buckets }) =>
        buckets.map((b) => ({
          ...b,
          line: nameOf(b.chainId),
          value: b.sponsoredShare,
          and: { ...on(b.chainId), paymentType: "SPONSORED" },
        }))
      }
    />
  );
}

export function WalletsChart({ where }: { where: Where }) {
  return (
    <Series
      title="Active and new wallets"
      where={where}
      type="line"
      format={count}
      asked={useAsk(walletsQuestion, over(where))}
      points={({ buckets }) =>
        buckets.flatMap((b) => [
          { ...b, line: "Active", value: b.activeWallets },
          { ...b, line: "New", value: b.newWallets, and: { firstOperation: true } },
        ])
      }
    />
  );
}

/** In dollars only if all of it has a price. */
export function SpendChart({ where }: { where: Where }) {
  const { nameOf, coinOf, inCoinsOf } = useIndex();
  const asked = useAsk(spendQuestion, over(where));
  const isPriced = asked.data?.buckets.every((b) => b.unpricedOperations === 0);
  return (
    <Series
      title="Sponsorship spend"
      where={where}
      type={isPriced ? "bar" : "line"}
      format={decimal}
      tick={decimal}
      asked={asked}
      points={({ buckets }) =>
        buckets.map((b) => ({
          ...b,
          line: `${nameOf(b.chainId)} (${isPriced ? "USD" : coinOf(b.chainId)})`,
          value: isPriced ? (b.spendUsd ?? 0) : inCoinsOf(b.chainId, b.spend),
          and: { ...on(b.chainId), hasPaymaster: true },
        }))
      }
    />
  );
}
