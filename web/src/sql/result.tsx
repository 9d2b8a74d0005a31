import { useState } from "preact/hooks";
import { saveCSV } from "../shared/download";
import { type Grid, isNumber, type Row } from "./api";

const pageSize = 100;

export function Result({ grid }: { grid: Grid }) {
  const [start, setStart] = useState(0);
  const { columns, rows, totals, cut } = grid;
  const styles = columns.map(({ type }) => (isNumber(type) ? "number" : undefined));
  const cells = (row: Row) => row.map((cell, i) => <td class={styles[i]}>{cell ?? <i class="faint">NULL</i>}</td>);
  const count = `${rows.length.toLocaleString("en")} ${rows.length === 1 ? "row" : "rows"}`;
  return (
    <section class="panel" aria-label="Result">
      <header>
        <h2>{count}</h2>
        <button onClick={() => saveCSV(cut ? "query cut" : "query", [grid.csv])}>Download CSV</button>
      </header>
      {cut && (
        <p class="notice" role="status">
          The result was cut after {count}, in the table, the chart and the CSV. For all of it, use{" "}
          <code>opscope sql</code>.
        </p>
      )}
      <div class="scroll sql-table" tabIndex={0} role="group" aria-label="Result table">
        <table>
          <thead>
            <tr>
              {columns.map(({ name, type }, i) => (
                <th scope="col" class={styles[i]} title={type}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(start, start + pageSize).map((row) => (
              <tr>{cells(row)}</tr>
            ))}
          </tbody>
          {totals && (
            <tfoot>
              <tr>
                <th colSpan={columns.length}>Totals</th>
              </tr>
              <tr>{cells(totals)}</tr>
            </tfoot>
          )}
        </table>
      </div>
      {rows.length > pageSize && (
        <div class="choices">
          <span class="faint">
            {start + 1} to {Math.min(start + pageSize, rows.length)}
          </span>
          <button disabled={start === 0} onClick={() => setStart(start - pageSize)}>
            Previous
          </button>
          <button disabled={start + pageSize >= rows.length} onClick={() => setStart(start + pageSize)}>
            Next
          </button>
        </div>
      )}
    </section>
  );
}
