import { graphql } from "../../../generated";
import { Canvas, colour, type Config, timeAxis } from "../../../shared/canvas";
import { decimal } from "../../../shared/format";
import { useAsk } from "../../api/ask";
import { useIndex } from "../../api/chains";
import { daysIn, endOf, type Span } from "../../filter/range";
import { Export } from "../../parts/export";
import { Panel } from "../../parts/panel";
import type { Deposit } from "../risk";

const question = graphql(`
  query Balance(
    $chainId: ChainID!
    $address: Address!
    $entryPoint: Address!
    $interval: Interval!
    $since: Time
    $until: Time
  ) {
    history: balanceHistory(chainId: $chainId, address: $address, interval: $interval, since: $since, until: $until) {
      start
      entryPoint
      balance
      problems
    }
    topUps: depositLedger(
      chainId: $chainId
      address: $address
      first: 1000
      where: { kinds: [DEPOSIT], entryPoint: $entryPoint, since: $since, until: $until }
    ) {
      nodes {
        blockTime
        balance
      }
    }
  }
`);

const dayMs = 86_400_000;

/** A deposit's balance, its top-ups, and where its burn leads. */
export function BalanceChart({ deposit, span: { since, until } }: { deposit: Deposit; span: Span }) {
  const { chainId, address, entryPoint, balance, burnPerDay, runwayDays } = deposit;
  const { coinOf, inCoinsOf } = useIndex();
  const interval = daysIn({ since, until }) < 32 ? "HOUR" : "DAY";
  const asked = useAsk(question, { chainId, address, entryPoint, interval, since, until });

  const now = Math.ceil(Date.now() / 60_000) * 60_000;
  const point = (x: number, wei: string | null) => ({ x, y: wei === null ? null : inCoinsOf(chainId, wei) });
  const closings = asked.data?.history.filter((closing) => closing.entryPoint === entryPoint) ?? [];
  const topUps = asked.data?.topUps.nodes.map((entry) => point(Date.parse(entry.blockTime), entry.balance)) ?? [];
  const history = closings
    .map((closing) => point(Math.min(now, Date.parse(endOf(closing.start, interval))), closing.balance))
    .concat(topUps)
    .sort((a, b) => a.x - b.x);
  const projection = [];
  if (!until && balance !== null && burnPerDay !== null && runwayDays !== null) {
    const days = Math.min(runwayDays, Math.max(1, (now - (history[0]?.x ?? now)) / dayMs)); // half of the width at most
    const left = Math.max(0, inCoinsOf(chainId, balance) - days * inCoinsOf(chainId, burnPerDay));
    projection.push(point(now, balance), { x: now + days * dayMs, y: left });
  }
  const drawn = (index: number) => ({ borderWidth: 2, borderColor: colour(index), backgroundColor: colour(index) });
  const config: Config = {
    type: "line",
    data: {
      datasets: [
        { ...drawn(1), label: "Top-ups", data: topUps, showLine: false, pointStyle: "triangle", pointRadius: 6 },
        {
          ...drawn(0),
          label: `Balance (${coinOf(chainId)})`,
          data: history,
          stepped: "before",
          fill: true,
          pointRadius: 0,
          backgroundColor: `${colour(0)}26`,
        },
        { ...drawn(4), label: "At the present burn", data: projection, borderDash: [5, 4], pointRadius: 2 },
      ],
    },
    options: {
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: timeAxis("hour"),
        y: { beginAtZero: true, ticks: { maxTicksLimit: 6, callback: (y) => decimal(Number(y)) } },
      },
      plugins: { tooltip: { callbacks: { label: (item) => `${item.dataset.label}: ${decimal(item.parsed.y ?? 0)}` } } },
    },
  };
  const tools = (
    <Export
      title="Balance"
      about={{ chainIds: [chainId], paymaster: address, entryPoint, since, until }}
      read={() => [{ rows: closings, problems: asked.problems }]}
      columns={[{ title: "Balance", csv: ({ start, balance }) => ({ start, closing_balance_wei: balance }) }]}
    />
  );
  return (
    <Panel title="Balance" asked={asked} tools={tools}>
      {() =>
        history.length ? (
          <Canvas tall config={config} about="The balance over time. The CSV has its numbers." />
        ) : (
          <p class="state">No balance is known in this range.</p>
        )
      }
    </Panel>
  );
}
