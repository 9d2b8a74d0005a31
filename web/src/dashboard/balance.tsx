import type { ChartConfiguration } from "chart.js";
import type { ComponentChildren } from "preact";
import { useQuery } from "./api";
import { Canvas, colour } from "./chart";
import { decimal, moment, period } from "../shared/format";
import { Frame } from "./panel";
import { day, useChains, useFilter } from "./place";
import type { Deposit } from "./views/paymasters";

const query = `query ($chainId: ChainID!, $address: Address!, $entryPoint: Address!, $interval: Interval!, $since: Time) {
  history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since) {
    start entryPoint balance
  }
  topUps: depositLedger(chainId: $chainId, address: $address, first: 200, where: {kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since}) {
    nodes { blockTime amount balance }
  }
}`;

interface Data {
  history: { start: string; entryPoint: string; balance: string | null }[];
  topUps: { nodes: { blockTime: string; amount: string | null; balance: string | null }[] };
}

/** A deposit's balance, its top-ups, and where its burn leads. */
export function BalanceChart({
  chainId,
  address,
  deposit,
  children,
}: {
  chainId: number;
  address: string;
  deposit: Deposit;
  children: ComponentChildren;
}) {
  const { since } = useFilter().where;
  const { coinOf, inCoinsOf } = useChains();
  const coin = coinOf(chainId);
  const inCoins = (wei: string) => inCoinsOf(chainId, wei);
  const hourly = since !== undefined && Date.now() - Date.parse(since) < 32 * day;
  const variables = { chainId, address, entryPoint: deposit.entryPoint, interval: hourly ? "HOUR" : "DAY", since };
  const result = useQuery<Data>(query, variables);

  const now = Math.ceil(Date.now() / 60_000) * 60_000;
  const closings = result.data?.history.filter((closing) => closing.entryPoint === deposit.entryPoint) ?? [];
  const point = (x: number, wei: string | null) => ({ x, y: wei === null ? NaN : inCoins(wei) });
  const topUps = result.data?.topUps.nodes.map((entry) => point(Date.parse(entry.blockTime), entry.balance)) ?? [];
  const history = [
    ...closings.map((c) => point(Math.min(now, Date.parse(c.start) + (hourly ? day / 24 : day)), c.balance)),
    ...topUps,
  ].sort((a, b) => a.x - b.x);
  const first = history[0]?.x ?? now;
  const projection = [];
  if (deposit.balance !== null && deposit.burnPerDay !== null && deposit.runwayDays !== null) {
    const days = Math.min(deposit.runwayDays, Math.max(1, (now - first) / day)); // it takes half of the width at most
    projection.push(point(now, deposit.balance), {
      x: now + days * day,
      y: Math.max(0, inCoins(deposit.balance) - days * inCoins(deposit.burnPerDay)),
    });
  }
  const last = projection[1]?.x ?? now;
  const config: ChartConfiguration<"bar" | "line"> = {
    type: "line",
    data: {
      datasets: [
        {
          label: "Top-ups",
          data: topUps,
          showLine: false,
          pointStyle: "triangle",
          pointRadius: 6,
          borderColor: colour(1),
          backgroundColor: colour(1),
        },
        {
          label: `Balance (${coin})`,
          data: history,
          stepped: "before",
          fill: true,
          pointRadius: 0,
          borderWidth: 2,
          borderColor: colour(0),
          backgroundColor: `${colour(0)}26`,
        },
        {
          label: "At the present burn",
          data: projection,
          borderDash: [5, 4],
          pointRadius: 2,
          borderWidth: 2,
          borderColor: colour(4),
          backgroundColor: colour(4),
        },
      ],
    },
    options: {
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: {
          type: "linear",
          min: first,
          max: last,
          grid: { display: false },
          ticks: {
            maxRotation: 0,
            maxTicksLimit: 8,
            includeBounds: false,
            callback: (x) => period(Number(x), last - first < 4 * day ? "HOUR" : "DAY"),
          },
        },
        y: { beginAtZero: true, ticks: { maxTicksLimit: 6, callback: (y) => decimal(Number(y)) } },
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => moment(new Date(item?.parsed.x ?? now).toISOString()),
            label: (item) => `${item.dataset.label}: ${decimal(item.parsed.y ?? 0)}`,
          },
        },
      },
    },
  };
  return (
    <Frame
      title="Balance"
      query={query}
      variables={variables}
      result={result}
      cells={[["Start", "Closing balance (wei)"], ...closings.map((c) => [c.start, c.balance])]}
    >
      {() => [
        children,
        history.length ? (
          <Canvas tall config={config} about="The balance over time. The CSV has its numbers." />
        ) : (
          <p class="state">No balance is known in this time range.</p>
        ),
      ]}
    </Frame>
  );
}
