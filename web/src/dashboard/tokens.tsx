import { useState } from "preact/hooks";
import { useQuery } from "./api";
import { type Column, countColumn, nameColumn, weiColumn } from "./columns";
import { decimal, dollars } from "../shared/format";
import { Table, TablePanel } from "./panel";
import { useFilter } from "./place";

/** Whole units where the token's decimals are known. A click shows the exact integer. */
export function TokenAmount({
  amount,
  units,
  symbol,
}: {
  amount: string | null;
  units: string | null;
  symbol: string | null;
}) {
  const [exact, setExact] = useState(false);
  if (amount === null) return <span class="faint">–</span>;
  const smallest = `${BigInt(amount).toLocaleString("en-US")} smallest units`;
  if (units === null) return <>{smallest}</>;
  return (
    <button class="amount" title={smallest} onClick={() => setExact(!exact)}>
      {exact ? (
        smallest
      ) : (
        <>
          {decimal(Number(units))} <bdi>{symbol ?? "tokens"}</bdi>
        </>
      )}
    </button>
  );
}

interface Margin {
  day: string;
  chainId: number;
  token: string | null;
  symbol: string | null;
  operations: number;
  unpricedOperations: number;
  revenue: string | null;
  revenueUnits: string | null;
  gasCost: string;
  revenueUsd: number | null;
  gasCostUsd: number | null;
  marginUsd: number | null;
}

interface Margins {
  tokenMargins: Margin[];
}

function dollarColumn(title: string, value: (row: Margin) => number | null): Column<Margin> {
  const show = (row: Margin) => {
    const usd = value(row);
    if (usd === null) return <span class="faint">Unknown</span>;
    return usd < 0 ? <span class="bad">−{dollars(-usd)}</span> : dollars(usd);
  };
  return { title, value, show, style: "number" };
}

const marginColumns: Column<Margin>[] = [
  nameColumn("Token", "address", (m) => m.token, "Unknown"),
  countColumn("Operations", (m) => m.operations),
  {
    title: "Revenue",
    csvTitle: "Revenue (smallest units)",
    style: "number",
    value: (m) => m.revenue,
    show: (m) => <TokenAmount amount={m.revenue} units={m.revenueUnits} symbol={m.symbol} />,
  },
  weiColumn("Gas cost", (m) => m.gasCost),
  dollarColumn("Revenue in dollars", (m) => m.revenueUsd),
  dollarColumn("Gas in dollars", (m) => m.gasCostUsd),
  dollarColumn("Margin", (m) => m.marginUsd),
  {
    title: "Dollars cover",
    csvTitle: "Operations without dollars",
    value: (m) => m.unpricedOperations,
    show: (m) =>
      m.unpricedOperations ? `Only some (${m.operations - m.unpricedOperations} of ${m.operations})` : "All",
  },
];

const dayColumn: Column<Margin> = { title: "Day", value: (m) => m.day.slice(0, 10) };

const marginQuery = (byDay: boolean) => `query ($where: TokenMarginFilter) {
  tokenMargins(where: $where, byDay: ${byDay}) {
    ${byDay ? "day " : ""}chainId token symbol operations revenue revenueUnits gasCost revenueUsd gasCostUsd marginUsd
    unpricedOperations
  }
}`;

/** Shows nothing for a paymaster that took no token. */
export function TokenMargins({ where }: { where: object }) {
  const variables = { where: { ...useFilter().where, ...where } };
  const result = useQuery<Margins>(marginQuery(false), variables);
  if (!result.error && !result.data?.tokenMargins.length) return null;
  const rows = (data: Margins) => data.tokenMargins;
  return (
    <>
      <Table
        title="Margin by token"
        query={marginQuery(false)}
        variables={variables}
        result={result}
        rows={rows}
        columns={marginColumns}
      />
      {result.data && (
        <TablePanel
          title="Margin by day"
          query={marginQuery(true)}
          variables={variables}
          rows={rows}
          columns={[dayColumn, ...marginColumns]}
        />
      )}
    </>
  );
}
