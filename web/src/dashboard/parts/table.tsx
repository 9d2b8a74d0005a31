import type { ComponentChildren } from "preact";
import { count, type Cell, dollars } from "../../shared/format";
import { Ago, Amount, ChainName, type Kind, Name } from "./values";

export interface Column<Row> {
  title: string;
  /** What it counts. */
  about?: string;
  /** Without it, the column is in the CSV file only. */
  show?: (row: Row) => ComponentChildren;
  /** Its cells in a CSV file, by their headers. */
  csv?: (row: Row) => Record<string, Cell>;
  /** A minor column is left out on a phone. */
  style?: "number" | "prose" | "minor" | "number minor";
  sort?: { link: string; order?: "ascending" | "descending" };
}

export interface TableProps<Row> {
  rows: Row[];
  columns: Column<Row>[];
  /** A row keeps its element, and so the focus, when others come and go. */
  keyOf?: (row: Row) => string;
  totals?: Row[];
  empty?: string;
}

function Header({ title, sort, style }: Pick<Column<never>, "title" | "sort" | "style">) {
  const arrow = sort?.order && (sort.order === "ascending" ? " ↑" : " ↓");
  return (
    <th scope="col" class={sort ? `sorts ${style}` : style} aria-sort={sort?.order}>
      {sort ? <a href={sort.link}>{title + (arrow ?? "")}</a> : title}
    </th>
  );
}

export function Table<Row>({ rows, keyOf, totals, empty = "Nothing matches.", ...props }: TableProps<Row>) {
  if (!rows.length) return <p class="state">{empty}</p>;
  const columns = props.columns.filter((column) => column.show);
  const explained = columns.filter((column) => column.about);
  const line = (row: Row, i: number) => (
    <tr key={keyOf?.(row) ?? i}>
      {columns.map(({ title, style, show }) => (
        <td class={style} data-title={title}>
          {show?.(row)}
        </td>
      ))}
    </tr>
  );
  return (
    <>
      <div class="scroll" tabIndex={0}>
        <table class={columns.length > 3 ? "cards" : undefined}>
          <thead>
            <tr>{columns.map(Header)}</tr>
          </thead>
          <tbody>{rows.map(line)}</tbody>
          {totals && <tfoot>{totals.map(line)}</tfoot>}
        </table>
      </div>
      {explained.length > 0 && (
        <details class="about">
          <summary>What these count</summary>
          {explained.map(({ title, about }) => (
            <p>
              <b>{title}:</b> {about}
            </p>
          ))}
        </details>
      )}
    </>
  );
}

/** A title as a CSV header. */
export const header = (title: string) => title.toLowerCase().replace(/\W+/g, "_");

interface OnChain {
  chainId?: number | null;
}

export const chainColumn: Column<OnChain> = {
  title: "Chain",
  show: (row) => <ChainName id={row.chainId} />,
  csv: (row) => ({ chain_id: row.chainId }),
};

export function textColumn<Row>(title: string, value: (row: Row) => Cell, style?: Column<Row>["style"]): Column<Row> {
  return {
    title,
    style,
    show: (row) => <bdi>{value(row) ?? "–"}</bdi>,
    csv: (row) => ({ [header(title)]: value(row) }),
  };
}

export function countColumn<Row>(title: string, value: (row: Row) => number): Column<Row> {
  return { ...textColumn(title, value, "number"), show: (row) => count(value(row)) };
}

export function timeColumn<Row>(title: string, value: (row: Row) => string | null): Column<Row> {
  return { ...textColumn(title, value), show: (row) => <Ago time={value(row)} /> };
}

export function nameColumn<Row extends OnChain>(
  title: string,
  kind: Kind | "transaction" | undefined,
  value: (row: Row) => string | null,
  none = "–",
): Column<Row> {
  const show = (row: Row) =>
    value(row) ? <Name id={value(row)} kind={kind} chainId={row.chainId} /> : <span class="faint">{none}</span>;
  return { ...textColumn(title, value), show };
}

export function weiColumn<Row extends OnChain>(
  title: string,
  value: (row: Row) => string | null | undefined,
  exact = false,
): Column<Row> {
  return {
    title,
    style: "number",
    show: (row) => <Amount wei={value(row)} chainId={row.chainId} exact={exact} />,
    csv: (row) => ({ [`${header(title)}_wei`]: value(row) }),
  };
}

export function dollarColumn<Row>(title: string, value: (row: Row) => number | null): Column<Row> {
  const show = (row: Row) => {
    const usd = value(row);
    return usd === null ? <span class="faint">Unknown</span> : <span class={usd < 0 ? "bad" : ""}>{dollars(usd)}</span>;
  };
  return { ...textColumn(title, value, "number"), show };
}
