import { redo, redoDepth, undo, undoDepth } from "@codemirror/commands";
import type { EditorView } from "@codemirror/view";
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../shared/dom";
import { KeyForm } from "../shared/key";
import { type Grid, keepToken, NoRight, readViews, runQuery, type ViewColumn } from "./api";
import { GridChart } from "./chart";
import { type Link, readLink, writeLink } from "./draft";
import { change, createEditor } from "./editor";
import { examples } from "./examples";
import type { Settings } from "./plot";
import { mendQuotes, plainError } from "./quotes";
import { Result } from "./result";
import { Views } from "./views";

export default function SQL() {
  const [views, setViews] = useState<{ columns?: ViewColumn[]; error?: string; needsKey?: boolean }>({});
  useEffect(() => {
    document.title = "SQL · opscope";
    const enter = () =>
      void readViews().then(
        (columns) => setViews({ columns }),
        (error: unknown) => setViews({ error: messageOf(error), needsKey: error instanceof NoRight }),
      );
    const follow = () => keepToken() && enter();
    keepToken();
    enter();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, []);

  if (views.needsKey)
    return (
      <KeyForm title="SQL needs a key of its own" label="SQL key">
        Open the link that opscope printed when it started, or enter a key of --sql-key. The server said: {views.error}
      </KeyForm>
    );
  return (
    <>
      <div class="heading">
        <h1>SQL</h1>
        <span class="faint">ClickHouse SQL on the views. It only reads.</span>
      </div>
      {views.error && (
        <p class="notice alarm" role="status">
          {views.error}
        </p>
      )}
      <Workbench columns={views.columns ?? []} />
    </>
  );
}

function Workbench({ columns }: { columns: ViewColumn[] }) {
  const [editor, setEditor] = useState<EditorView>();
  const [text, setText] = useState("");
  const [chart, setChart] = useState<Settings>();
  const [state, setState] = useState<{ busy?: boolean; query?: string; grid?: Grid; error?: string }>({});
  const [note, setNote] = useState("");
  const frame = useRef<HTMLDivElement>(null);
  const running = useRef<AbortController | null>(null);
  const latest = useRef({ columns, run });
  latest.current = { columns, run };

  function stop() {
    running.current?.abort();
    setState({});
  }

  /** A query from elsewhere waits to be read and run, and shows no older result as its own. */
  function load(into: EditorView, link: Link) {
    setChart(link.chart);
    if (!link.query || link.query === into.state.doc.toString()) return;
    stop();
    change(into, { from: 0, to: into.state.doc.length, insert: link.query });
    writeLink(link);
  }

  useEffect(() => {
    if (!frame.current) return;
    const created = createEditor({
      parent: frame.current,
      first: readLink().query ?? examples[0]?.query ?? "",
      columns: () => latest.current.columns,
      run: () => void latest.current.run(),
      edited() {
        setText(created.state.doc.toString());
        setNote("");
        writeLink({ chart: readLink().chart }); // or a reload would put the address's query over the draft
      },
    });
    const follow = () => load(created, readLink());
    setEditor(created);
    setText(created.state.doc.toString());
    follow();
    addEventListener("hashchange", follow);
    return () => {
      removeEventListener("hashchange", follow);
      running.current?.abort();
      created.destroy();
    };
  }, []);

  async function run() {
    if (!editor) return;
    const mended = mendQuotes(editor.state.doc.toString());
    if (mended.length > 0) change(editor, mended);
    setNote(mended.length > 0 ? "Text needs straight single quotes, so they were put in." : "");
    const query = editor.state.doc.toString();
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    setState({ busy: true });
    writeLink({ query, chart });
    const outcome = await runQuery(query, signal).then(
      (grid) => ({ query, grid }),
      (error: unknown) => ({ error: plainError(messageOf(error)) }),
    );
    if (!signal.aborted) setState(outcome);
  }

  async function share() {
    writeLink({ query: text, chart });
    try {
      await navigator.clipboard.writeText(location.href);
      setNote("The link is copied.");
    } catch {
      setNote("Copy the link from the address bar.");
    }
  }

  function chooseChart(settings: Settings) {
    setChart(settings);
    writeLink({ query: text, chart: settings });
  }

  function insert(name: string) {
    editor?.dispatch(editor.state.replaceSelection(name));
    editor?.focus();
  }

  return (
    <div class="sql">
      <div>
        <section class="panel" aria-label="Editor">
          <select
            aria-label="Examples"
            value={examples.findIndex(({ query }) => query === text)}
            onChange={(event) => editor && load(editor, { query: examples[Number(event.currentTarget.value)]?.query })}
          >
            <option value={-1} disabled>
              Examples from the cookbook
            </option>
            {examples.map(({ title }, i) => (
              <option value={i}>{title}</option>
            ))}
          </select>
          <div ref={frame} />
          <div class="choices">
            <button class="primary" title="Ctrl+Enter" disabled={!text.trim()} onClick={state.busy ? stop : run}>
              {state.busy ? "Stop" : "Run"}
            </button>
            <button disabled={!editor || !undoDepth(editor.state)} onClick={() => editor && undo(editor)}>
              Undo
            </button>
            <button disabled={!editor || !redoDepth(editor.state)} onClick={() => editor && redo(editor)}>
              Redo
            </button>
            <button onClick={() => void share()}>Copy link</button>
            <span class="faint" role="status">
              {state.busy ? "Running…" : note}
            </span>
          </div>
        </section>
        {state.error && (
          <section class="panel" aria-label="Error">
            <pre class="bad" role="alert">
              {state.error}
            </pre>
          </section>
        )}
        {state.grid && (
          <>
            <Result grid={state.grid} />
            <GridChart grid={state.grid} query={state.query ?? ""} chosen={chart} choose={chooseChart} />
          </>
        )}
      </div>
      <Views columns={columns} insert={insert} />
    </div>
  );
}
