import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../shared/dom";
import { saveCSV } from "../../shared/download";
import { type Cell, count, csv } from "../../shared/format";
import { datesOf } from "../filter/range";
import type { Where } from "../filter/url";
import type { Column } from "./table";

/** A file is put together in the browser's memory. */
export const mostRows = 200_000;
export const exportPageSize = 1000;

export interface Batch<Row> {
  rows: Row[];
  problems: string[];
  total?: number;
}

interface Props<Row> {
  title: string;
  /** What the file's name says beside the title. */
  about?: object | null;
  columns: Column<Row>[];
  /** All rows, a batch at a time. */
  read: (signal: AbortSignal) => AsyncIterable<Batch<Row>> | Iterable<Batch<Row>>;
}

function fileName(title: string, { chainIds, since, until, ...rest }: Where): string {
  const dates = (since || until) && datesOf({ since, until }).replace("now", new Date().toISOString().slice(0, 10));
  const given = Object.entries({ chain: chainIds, ...rest }).filter(([, value]) => value != null);
  const filters = given.map(([name, value]) => `${name} ${`${value}`.replace(/^(0x.{8}).+/, "$1")}`);
  return [title, ...filters, dates].filter(Boolean).join(" ").slice(0, 200);
}

const tooMany = `An export holds up to ${count(mostRows)} rows, and this has more. Narrow it, or use opscope sql.`;

/** Saves all rows or none: a file that is cut short would pass for whole. */
export function Export<Row>({ title, about, columns, read }: Props<Row>) {
  const [state, setState] = useState<{ progress?: string; error?: string }>({});
  const running = useRef<AbortController | null>(null);
  useEffect(() => () => running.current?.abort(), []);
  const cellsOf = (row: Row): Record<string, Cell> => Object.assign({}, ...columns.map((c) => c.csv?.(row)));

  async function save(signal: AbortSignal) {
    const parts: string[] = [];
    let [saved, isWhole, all] = [0, true, 0];
    for await (const { rows, problems, total } of read(signal)) {
      const cells = rows.map(cellsOf);
      if (!saved && cells[0]) parts.push(csv([Object.keys(cells[0])]));
      parts.push(csv(cells.map(Object.values)));
      saved += rows.length;
      all = total ?? all;
      isWhole &&= problems.length === 0;
      if (Math.max(saved, all) > mostRows) throw new Error(tooMany);
      setState({ progress: `${count(saved)}${all ? ` of ${count(all)}` : ""} rows` });
    }
    if (!saved) throw new Error("There are no rows to export.");
    saveCSV(`${fileName(title, about ?? {})}${isWhole ? "" : " partial"}`, parts);
  }

  function startOrStop() {
    if (state.progress) return running.current?.abort();
    const { signal } = (running.current = new AbortController());
    setState({ progress: "Starting…" });
    save(signal).then(
      () => setState({}),
      (error: unknown) => setState(signal.aborted ? {} : { error: `No file was saved. ${messageOf(error)}` }),
    );
  }

  return (
    <>
      <span class={state.error ? "bad" : "faint"} role="status">
        {state.error ?? state.progress}
      </span>
      <button
        class="quiet"
        aria-label={state.progress ? "Stop the export" : `Export ${title} as CSV`}
        title={`All rows, up to ${count(mostRows)}`}
        onClick={startOrStop}
      >
        {state.progress ? "Stop" : "CSV"}
      </button>
    </>
  );
}
