import type { Bucket, Stats } from "./api";
import { SeriesPanel } from "./chart";
import { chainColumn, type Column, countColumn, nameColumn, weiColumn } from "./columns";
import { count, decimal, dollars } from "../shared/format";
import { TablePanel } from "./panel";
import { useChains, useFilter } from "./place";

const unnamed = {
  paymaster: "Paid by the wallet",
  app: "No call known",
  factory: "Not seen deployed",
  bundler: "Unknown",
  wallet: "",
};

interface TopProps {
  title: string;
  by: keyof typeof unnamed;
  where?: object;
  order?: "OPERATIONS" | "SPEND";
  /** Only the operations that a paymaster paid for. */
  paid?: boolean;
  counts?: string;
  first?: number;
}

/** A leaderboard. */
export function Top({ title, by, where, order = "OPERATIONS", paid, counts = "Operations", first = 6 }: TopProps) {
  const filter = { ...useFilter().where, ...where };
  const query = `query ($where: OperationFilter) {
  stats: ${paid ? "sponsorshipSpend" : "operationStats"}(where: $where, interval: null, groupBy: [${by.toUpperCase()}], orderBy: ${order}, first: ${first}) {
    chainId ${by} operations spend
  }
}`;
  const columns: Column<Bucket>[] = [
    nameColumn(by.charAt(0).toUpperCase() + by.slice(1), by, (b) => b[by], unnamed[by]),
    countColumn(counts, (b) => b.operations),
    weiColumn("Spend", (b) => b.spend),
    ...(filter.chainIds?.length === 1 ? [] : [chainColumn]),
  ];
  return (
    <TablePanel
      half
      title={title}
      query={query}
      variables={{ where: filter }}
      rows={(data: Stats) => data.stats}
      columns={columns}
    />
  );
}

export function OperationsChart({ where }: { where?: object }) {
  const { nameOf } = useChains();
  return (
    <SeriesPanel
      half
      title="Operations"
      type="bar"
      where={where}
      fields="chainId operations"
      format={count}
      values={(b) => ({ [nameOf(b.chainId)]: b.operations })}
    />
  );
}

/** In dollars only if all of it has a price. */
export function SpendChart({ where }: { where?: object }) {
  const { nameOf, coinOf, inCoinsOf } = useChains();
  const values = (b: Bucket, all: Bucket[]) =>
    all.every((other) => other.unpricedOperations === 0)
      ? { [`${nameOf(b.chainId)} (USD)`]: b.spendUsd ?? 0 }
      : { [`${nameOf(b.chainId)} (${coinOf(b.chainId)})`]: inCoinsOf(b.chainId, b.spend) };
  return (
    <SeriesPanel
      half
      title="Sponsorship spend"
      type="line"
      where={where}
      fields="chainId spend spendUsd unpricedOperations"
      format={decimal}
      tick={decimal}
      values={values}
    />
  );
}

export function inDollars(b: Bucket): string | undefined {
  if (b.spendUsd === null) return undefined;
  return (
    dollars(b.spendUsd) +
    (b.unpricedOperations ? `, and ${count(b.unpricedOperations)} operations without a price` : "")
  );
}
