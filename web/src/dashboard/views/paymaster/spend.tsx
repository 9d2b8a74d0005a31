import { graphql } from "../../../generated";
import type { MarginsQuery } from "../../../generated/graphql";
import { count } from "../../../shared/format";
import { useAsk } from "../../api/ask";
import { useIndex } from "../../api/chains";
import { Choice, Controls } from "../../filter/controls";
import { within } from "../../filter/range";
import { useChoice, useFilter, type Where } from "../../filter/url";
import { Figure, Totals } from "../../parts/figures";
import { TablePanel } from "../../parts/list";
import { Top } from "../../parts/ranking";
import { OperationsChart, SpendChart } from "../../parts/series";
import { type Column, dollarColumn, nameColumn, textColumn, weiColumn } from "../../parts/table";
import { TokenAmount } from "../../parts/values";
import { Breakdown } from "./breakdown";
import type { Key } from "./page";

export function Spend({ chainId, address }: Key) {
  const filter = useFilter({ fixed: { chainIds: [chainId], paymaster: address } });
  const { where } = filter;
  const hasProjects = useIndex().projects.length > 1;
  return (
    <>
      <Controls filter={filter} />
      <Totals where={where} />
      <SpendChart where={where} />
      <OperationsChart where={where} title="Operations over time" />
      <Top title="Who it pays for" by="wallet" where={where} order="SPEND" />
      <Top title="What it pays for" by="app" where={where} order="SPEND" />
      {hasProjects && <Top title="By project" by="project" where={where} order="SPEND" />}
      <Top title="By the wallet's factory" by="factory" where={where} order="SPEND" />
      <Top title="By bundler" by="bundler" where={where} order="SPEND" />
      <Breakdown where={where} />
      {filter.set.every((name) => name === "token") && <Margins where={where} />}
    </>
  );
}

const question = graphql(`
  query Margins($where: TokenMarginFilter, $byDay: Boolean!) {
    tokenMargins(where: $where, byDay: $byDay) {
      day
      chainId
      token
      symbol
      operations
      revenue
      revenueUnits
      gasCost
      revenueUsd
      gasCostUsd
      marginUsd
      unpricedOperations
      problems
    }
  }
`);

type Margin = MarginsQuery["tokenMargins"][number];

/** It is left out for a paymaster that took no token, and under a filter that margins do not take. */
function Margins({ where }: { where: Where }) {
  const split = useChoice("margins", ["token", "day"]);
  const { chainIds, paymaster, token, since, until } = where;
  const variables = { where: { chainIds, paymaster, token, since, until }, byDay: split === "day" };
  const asked = useAsk(question, variables, { holds: true });
  if (!asked.error && !asked.data?.tokenMargins.length) return null;
  const behind = ({ day, token }: Margin): Where => ({
    ...where,
    ...(day && within(where, day, "DAY")),
    ...(token ? { token } : { unknown: ["TOKEN"] }),
    paymentType: "TOKEN",
  });
  const columns: Column<Margin>[] = [
    ...(split === "day" ? [textColumn("Day", (m: Margin) => m.day?.slice(0, 10))] : []),
    nameColumn("Token", undefined, (m) => m.token, "Unknown"),
    {
      ...textColumn("Operations", (m: Margin) => m.operations, "number"),
      show: (m) => <Figure where={behind(m)} of={m.operations} />,
    },
    {
      title: "Revenue",
      about: "what it took in the token.",
      style: "number",
      show: (m) => <TokenAmount amount={m.revenue} units={m.revenueUnits} symbol={m.symbol} />,
      csv: (m) => ({ revenue_smallest_units: m.revenue, revenue_units: m.revenueUnits }),
    },
    weiColumn("Gas cost", (m) => m.gasCost),
    dollarColumn("Revenue in dollars", (m) => m.revenueUsd),
    dollarColumn("Gas in dollars", (m) => m.gasCostUsd),
    { ...dollarColumn("Margin", (m: Margin) => m.marginUsd), about: "revenue less gas, each charge at its own time." },
    {
      title: "Dollars cover",
      show: (m) => (m.unpricedOperations ? `Only ${count(m.operations - m.unpricedOperations)} of them` : "All"),
      csv: (m) => ({ unpriced_operations: m.unpricedOperations }),
    },
  ];
  const choices: [string, string][] = [
    ["token", "By token"],
    ["day", "By day"],
  ];
  return (
    <TablePanel
      title="Token margins"
      asked={asked}
      about={variables.where}
      tools={<Choice name="margins" label="Split the margins" value={split} choices={choices} />}
      rows={(data) => data.tokenMargins}
      columns={columns}
    />
  );
}
