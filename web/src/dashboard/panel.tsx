import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { type Connection, type Result, useQuery } from "./api";
import type { Column } from "./columns";
import { type Cell, csv } from "../shared/format";

export interface Source {
  title: string;
  query: string;
  variables: object;
  half?: boolean;
}

export function download(title: string, rows: Cell[][]): void {
  saveCSV(title, csv(rows));
}

export function saveCSV(title: string, text: string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type: "text/csv" }));
  link.download = `${title.toLowerCase().replace(/\W+/g, "-")}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** The box around a query's result, with its loading and error states. */
export function Frame<Data>(
  props: Source & { result: Result<Data>; cells?: Cell[][]; children: (data: Data) => ComponentChildren },
) {
  const { title, result, cells } = props;
  const [showQuery, setShowQuery] = useState(false);
  return (
    <section class={props.half ? "panel half" : "panel"} aria-label={title} aria-busy={!result.data && !result.error}>
      <header>
        <h2>{title}</h2>
        {cells && cells.length > 1 && (
          <button class="quiet" aria-label={`Download ${title} as CSV`} onClick={() => download(title, cells)}>
            CSV
          </button>
        )}
        <button class="quiet" aria-expanded={showQuery} onClick={() => setShowQuery(!showQuery)}>
          {showQuery ? "Hide query" : "Show query"}
        </button>
      </header>
      {showQuery && (
        <pre class="query">
          {props.query}
          {"\n\n# Variables\n"}
          {JSON.stringify(props.variables, null, 2)}
        </pre>
      )}
      {result.error && (
        <p class="state bad" role="alert">
          {result.data ? "Not up to date. " : ""}
          {result.error}
        </p>
      )}
      {result.data ? props.children(result.data) : !result.error && <p class="state">Loading…</p>}
      {Boolean(result.problems?.length) && (
        <details class="state">
          <summary>Not complete</summary>
          {result.problems?.join(" ")}
        </details>
      )}
    </section>
  );
}

export function Panel<Data>(props: Source & { children: (data: Data) => ComponentChildren }) {
  return <Frame {...props} result={useQuery<Data>(props.query, props.variables)} />;
}

export interface Listing<Data, Row> extends Source {
  rows: (data: Data) => Row[];
  columns: Column<Row>[];
  empty?: string;
  below?: ComponentChildren;
}

export function Table<Data, Row>(props: Listing<Data, Row> & { result: Result<Data> }) {
  const { columns, result } = props;
  const rows = result.data ? props.rows(result.data) : [];
  const cells = [columns.map((c) => c.csvTitle ?? c.title), ...rows.map((row) => columns.map((c) => c.value(row)))];
  const table = (
    <div class="scroll" tabIndex={0} role="group" aria-label={`${props.title} table`}>
      <table>
        <thead>
          <tr>
            {columns.map((c) => (
              <th scope="col" class={c.style}>
                {c.title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr>
              {columns.map((c) => (
                <td class={c.style}>{c.show ? c.show(row) : (c.value(row) ?? "–")}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
  return (
    <Frame {...props} cells={cells}>
      {() => [rows.length ? table : <p class="state">{props.empty ?? "Nothing in this time range."}</p>, props.below]}
    </Frame>
  );
}

export function TablePanel<Data, Row>(props: Listing<Data, Row>) {
  return <Table {...props} result={useQuery<Data>(props.query, props.variables)} />;
}

/** A table of a query that takes $after and calls its connection "page". */
export function PagedPanel<Row>(props: Omit<Listing<{ page: Connection<Row> }, Row>, "rows">) {
  const key = JSON.stringify(props.variables);
  const [trail, setTrail] = useState({ key, cursors: [] as (string | null)[] });
  const cursors = trail.key === key ? trail.cursors : [];
  const variables = { ...props.variables, after: cursors.at(-1) };
  const result = useQuery<{ page: Connection<Row> }>(props.query, variables);
  const info = result.data?.page.pageInfo;
  const pager = info && (info.hasNextPage || cursors.length > 0) && (
    <div class="pager">
      <button disabled={!cursors.length} onClick={() => setTrail({ key, cursors: cursors.slice(0, -1) })}>
        Newer
      </button>
      <button disabled={!info.hasNextPage} onClick={() => setTrail({ key, cursors: [...cursors, info.endCursor] })}>
        Older
      </button>
    </div>
  );
  return <Table {...props} variables={variables} result={result} rows={(data) => data.page.nodes} below={pager} />;
}
