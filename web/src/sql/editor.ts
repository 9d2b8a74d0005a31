import { acceptCompletion, type CompletionSource, ifNotIn } from "@codemirror/autocomplete";
import { historyField, isolateHistory } from "@codemirror/commands";
import { keywordCompletionSource, SQLDialect } from "@codemirror/lang-sql";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { type ChangeSpec, EditorState } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";
import { baseType, type ViewColumn } from "./api";
import { draft } from "./draft";

// The standard's long list of words would bury the columns, and has names such as day and method.
const dialect = SQLDialect.define({
  keywords:
    "select distinct from where group by having order limit offset as and or not in is like ilike between case when " +
    "then else end join left right inner full cross array on using union all with totals asc desc interval over " +
    "partition settings",
  types: "",
  backslashEscapes: true,
  identifierQuotes: '`"',
});
const functions =
  "count countIf sum sumIf avg min max argMax uniqExact quantile round lower coalesce now today toDate toMonday " +
  "toStartOfHour toStartOfMonth dateDiff startsWith";

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.string, color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--literal)" },
  { tag: tags.comment, color: "var(--faint)" },
]);

/** Offers the columns of the views that the query names, or of the first view while it names none. */
function names(read: () => ViewColumn[]): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/\w*/);
    const wantsView = context.matchBefore(/\b([Ff][Rr][Oo][Mm]|[Jj][Oo][Ii][Nn])\s+\w*/);
    if (!word || !(word.text || context.explicit || wantsView || context.matchBefore(/[a-z]\./))) return null;
    const all = read();
    const words = new Set(context.state.doc.toString().split(/\W+/));
    const named = all.filter(({ view }) => words.has(view));
    const columns = named.length > 0 ? named : all.filter(({ view }) => view === all[0]?.view);
    const views = [...new Map(all.map(({ view, viewAbout }) => [view, viewAbout]))];
    const options = wantsView
      ? views.map(([label, info], i) => ({ label, info, detail: "view", boost: 99 - i }))
      : [
          ...columns.map(({ name, type, about }) => ({ label: name, info: about, detail: baseType(type), boost: 1 })),
          ...functions.split(" ").map((label) => ({ label, detail: "function" })),
        ];
    return { from: word.from, options, validFor: /^\w*$/ };
  };
}

interface Options {
  parent: HTMLElement;
  /** The text of a reader who has no draft. */
  first: string;
  columns: () => ViewColumn[];
  run: () => void;
  edited: () => void;
}

export function createEditor({ parent, first, columns, run, edited }: Options): EditorView {
  const extensions = [
    keymap.of([
      { key: "Mod-Enter", run: () => (run(), true) },
      { key: "Ctrl-Enter", run: () => (run(), true) },
      { key: "Tab", run: acceptCompletion },
    ]),
    basicSetup,
    dialect.language,
    dialect.language.data.of({ autocomplete: ifNotIn(["String", "LineComment", "BlockComment"], names(columns)) }),
    dialect.language.data.of({ autocomplete: keywordCompletionSource(dialect, true) }),
    syntaxHighlighting(colours),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ "aria-label": "Query", tabindex: "0" }),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (!docChanged) return;
      edited();
      draft.write(JSON.stringify(state.toJSON({ history: historyField })));
    }),
  ];
  const saved = draft.read();
  const state = saved
    ? EditorState.fromJSON(JSON.parse(saved), { extensions }, { history: historyField })
    : EditorState.create({ doc: first, extensions });
  return new EditorView({ parent, state });
}

/** Makes a change that one undo takes back. */
export function change(editor: EditorView, changes: ChangeSpec): void {
  editor.dispatch({ changes, annotations: isolateHistory.of("full") });
}
