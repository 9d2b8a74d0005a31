import { useState } from "preact/hooks";
import { baseType, type ViewColumn } from "./api";

/** The views and their columns. A click puts a name into the query. */
export function Views({ columns, insert }: { columns: ViewColumn[]; insert: (name: string) => void }) {
  const [filter, setFilter] = useState("");
  const wanted = filter.trim().toLowerCase();
  const views = new Map<string, ViewColumn[]>();
  for (const column of columns) {
    if (!column.view.includes(wanted) && !column.name.includes(wanted)) continue;
    views.set(column.view, [...(views.get(column.view) ?? []), column]);
  }
  return (
    <section class="panel sql-views" aria-label="Views">
      <header>
        <h2>Views</h2>
      </header>
      <input
        aria-label="Find a view or column"
        placeholder="Find a view or column"
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <div>
        {[...views].map(([view, own]) => (
          <details key={view} open={wanted !== ""}>
            <summary class="mono">{view}</summary>
            <p class="faint">{own[0]?.viewAbout}</p>
            <button class="mono" onClick={() => insert(view)}>
              {view}
              <span class="faint">view</span>
            </button>
            {own.map(({ name, type, about }) => (
              <button class="mono" title={`${type}: ${about}`} onClick={() => insert(name)}>
                {name}
                <span class="faint">{baseType(type)}</span>
              </button>
            ))}
          </details>
        ))}
        {columns.length > 0 && views.size === 0 && <p class="state">Nothing has that name.</p>}
      </div>
    </section>
  );
}
