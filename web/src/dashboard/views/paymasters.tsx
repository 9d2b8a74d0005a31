import { moment, words } from "../../shared/format";
import { useAsk } from "../api/ask";
import { Controls } from "../filter/controls";
import { href, useFilter, useKept } from "../filter/url";
import { TablePanel } from "../parts/list";
import { Ranking } from "../parts/ranking";
import { chainColumn, type Column, nameColumn, textColumn, weiColumn } from "../parts/table";
import { Badge, Heading, Tabs } from "../parts/values";
import { entryPointName, runwayOf } from "./attention";
import { allDeposits, type Deposit, judged } from "./risk";

function stateOf({ alerts: [worst, ...rest], isShort, tone, watched }: Deposit): string {
  if (worst) return words(worst.kind) + (rest.length ? ` +${rest.length}` : "");
  if (isShort) return "Short runway";
  if (!watched) return "Not watched";
  return tone === "good" ? "Fine" : "Not known";
}

export const depositColumns: Column<Deposit>[] = [
  {
    ...textColumn("State", stateOf),
    show: (d) => <Badge tone={d.tone === "good" && !d.watched ? "plain" : d.tone}>{stateOf(d)}</Badge>,
  },
  { ...textColumn("EntryPoint", (d: Deposit) => d.entryPoint), show: entryPointName },
  { ...textColumn("Runway days", (d: Deposit) => d.runwayDays), title: "Runway", show: runwayOf },
  weiColumn("Balance", (d) => d.balance),
  {
    ...weiColumn("Burn a day", (d: Deposit) => d.burnPerDay),
    about: "the highest of the last hour's, day's and week's rates. The runway assumes it.",
  },
  {
    ...weiColumn("Top-up", (d: Deposit) => d.topUp, true),
    about: "what an alert would advise: 30 days or more at the usual rate, without a burst, and twice its min_balance.",
  },
  {
    ...textColumn("Empty at", (d: Deposit) => d.emptyAt, "minor"),
    show: (d) => (d.emptyAt ? moment(d.emptyAt) : "–"),
  },
];

function Head() {
  const kept = useKept();
  return (
    <>
      <Heading title="Paymasters" />
      <Tabs of={{ Deposits: href("/paymasters", kept), Spend: href("/paymasters/spend", kept) }} />
    </>
  );
}

export function Paymasters() {
  const filter = useFilter({ usual: null, names: [] });
  const { chainIds } = filter.where;
  return (
    <>
      <Head />
      <Controls filter={filter} />
      <TablePanel
        title="Deposits, worst first"
        asked={useAsk(allDeposits, { chainIds })}
        about={{ chainIds }}
        rows={({ paymasters, alerts }) => judged(paymasters, alerts.nodes)}
        keyOf={(d) => d.key}
        columns={[nameColumn("Paymaster", "paymaster", (d: Deposit) => d.address), chainColumn, ...depositColumns]}
        empty="No paymaster has been seen in the indexed blocks."
      />
    </>
  );
}

export function PaymastersBySpend() {
  const filter = useFilter();
  return (
    <>
      <Head />
      <Controls filter={filter} />
      <Ranking title="Paymasters" by="paymaster" where={filter.where} />
    </>
  );
}
