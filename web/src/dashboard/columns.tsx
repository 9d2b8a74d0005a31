import type { ComponentChildren } from "preact";
import { type Cell, count, percent } from "../shared/format";
import { Ago, Amount, ChainName, type Kind, Name } from "./values";

/** value goes into the CSV, and is shown too unless there is show. */
export interface Column<Row> {
  title: string;
  csvTitle?: string;
  value: (row: Row) => Cell;
  show?: (row: Row) => ComponentChildren;
  style?: "number" | "prose" | "brief";
}

interface OnChain {
  chainId: number;
}

export const chainColumn: Column<OnChain> = {
  title: "Chain",
  value: (row) => row.chainId,
  show: (row) => <ChainName id={row.chainId} />,
};

export function nameColumn<Row extends OnChain>(
  title: string,
  kind: Kind,
  value: (row: Row) => string | null,
  none?: string,
): Column<Row> {
  return {
    title,
    value,
    show: (row) =>
      none && !value(row) ? (
        <span class="faint">{none}</span>
      ) : (
        <Name id={value(row)} kind={kind} chainId={row.chainId} />
      ),
  };
}

export function weiColumn<Row extends OnChain>(title: string, value: (row: Row) => string | null): Column<Row> {
  return {
    title,
    csvTitle: `${title} (wei)`,
    value,
    style: "number",
    show: (row) => <Amount wei={value(row)} chainId={row.chainId} />,
  };
}

export function countColumn<Row>(title: string, value: (row: Row) => number): Column<Row> {
  return { title, value, style: "number", show: (row) => count(value(row)) };
}

export function shareColumn<Row>(title: string, value: (row: Row) => number | null): Column<Row> {
  return { title, value, style: "number", show: (row) => percent(value(row)) };
}

export function timeColumn<Row>(title: string, value: (row: Row) => string | null): Column<Row> {
  return { title, value, show: (row) => <Ago time={value(row)} /> };
}

/** For rows that do not say their chain. */
export function onChain<Row>(chainId: number, column: Column<Row & OnChain>): Column<Row> {
  const { value, show } = column;
  return { ...column, value: (row) => value({ ...row, chainId }), show: show && ((row) => show({ ...row, chainId })) };
}
