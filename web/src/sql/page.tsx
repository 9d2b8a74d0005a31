import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../shared/dom";
import { KeyForm } from "../shared/key";
import { type Grid, keepToken, NoRight, readViews, runQuery, type ViewColumn } from "./api";
import { examples } from "./examples";
import { Result } from "./result";
import { Views } from "./views";
import { Heading } from "../dashboard/values";

/** A link has its query after the #, which browsers send to no server. */
const linkedQuery = () => new URLSearchParams(location.hash.slice(1)).get("query");
const linkTo = (query: string) => `${location.origin}/sql#${new URLSearchParams({ query })}`;

export function SQL() {
  const [query, setQuery] = useState(() => linkedQuery() ?? examples[0]?.query ?? "");
  const [views, setViews] = useState<{ columns?: ViewColumn[]; error?: string; needsKey?: boolean }>({});
  const [state, setState] = useState<{ busy?: boolean; grid?: Grid; error?: string }>({});
  const [note, setNote] = useState("");
  const editor = useRef<HTMLTextAreaElement>(null);
  const running = useRef<AbortController | null>(null);

  function stop() {
    running.current?.abort();
    setState({});
  }

  function edit(text: string) {
    setQuery(text);
    setNote("");
  }

  /** A query from elsewhere waits to be read and run, and shows no older result as its own. */
  function load(text: string | null | undefined) {
    if (!text) return;
    stop();
    edit(text);
  }

  useEffect(() => {
    const enter = () =>
      void readViews().then(
        (columns) => setViews({ columns }),
        (error: unknown) => setViews({ error: messageOf(error), needsKey: error instanceof NoRight }),
      );
    keepToken();
    enter();
    const follow = () => (keepToken() ? enter() : load(linkedQuery()));
    addEventListener("hashchange", follow);
    return () => {
      removeEventListener("hashchange", follow);
      running.current?.abort();
    };
  }, []);

  async function run() {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    setState({ busy: true });
    history.replaceState(null, "", `#${new URLSearchParams({ query })}`);
    const outcome = await runQuery(query, signal).then(
      (grid) => ({ grid }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    if (!signal.aborted) setState(outcome);
  }

  async function share() {
    history.replaceState(null, "", linkTo(query));
    try {
      await navigator.clipboard.writeText(linkTo(query));
      setNote("The link is copied.");
    } catch {
      setNote("Copy the link from the address bar.");
    }
  }

  function insert(name: string) {
    const field = editor.current;
    if (!field) return;
    field.setRangeText(name, field.selectionStart, field.selectionEnd, "end");
    field.focus();
    edit(field.value);
  }

  function runOnCtrlEnter(event: KeyboardEvent) {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void run();
  }

  if (views.needsKey)
    return (
      <KeyForm title="SQL needs a key of its own" label="SQL key">
        Open the link that opscope printed when it started, or enter a key of --sql-key. The server said: {views.error}
      </KeyForm>
    );
  return (
    <>
      <Heading title="SQL">
        <span class="faint">It only reads. The chain and time filters above do not apply.</span>
      </Heading>
      {views.error && (
        <p class="notice alarm" role="status">
          {views.error}
        </p>
      )}
      <div class="sql">
        <div>
          <section class="panel" aria-label="Editor">
            <select
              aria-label="Examples"
              value={examples.findIndex((example) => example.query === query)}
              onChange={(event) => load(examples[Number(event.currentTarget.value)]?.query)}
            >
              <option value={-1} disabled>
                Examples from the cookbook
              </option>
              {examples.map(({ title }, i) => (
                <option value={i}>{title}</option>
              ))}
            </select>
            <textarea
              ref={editor}
              class="mono"
              aria-label="Query"
              rows={9}
              spellcheck={false}
              autocapitalize="off"
              value={query}
              onInput={(event) => edit(event.currentTarget.value)}
              onKeyDown={runOnCtrlEnter}
            />
            <div class="choices">
              <button
                class="primary"
                title="Ctrl+Enter"
                disabled={state.busy || !query.trim()}
                onClick={() => void run()}
              >
                Run
              </button>
              {state.busy && <button onClick={stop}>Stop</button>}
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
          {state.grid && <Result grid={state.grid} />}
        </div>
        <Views columns={views.columns ?? []} insert={insert} />
      </div>
    </>
  );
}
