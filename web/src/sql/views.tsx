import { useState } from "preact/hooks";
import { baseType, type ViewColumn } from "./api";

/** The views and their columns, with their meanings. A click puts a name into the query. */
export function Views({ columns, insert }: { columns: ViewColumn[]; insert: (name: string) => void }) {
  const [filter, setFilter] = useState("");
  const wanted = filter.toLowerCase().match(/\S+/g) ?? [];
  const has = (text: string) => wanted.every((word) => text.toLowerCase().includes(word));
  const views = [...new Map(columns.map(({ view, viewAbout }) => [view, viewAbout]))].flatMap(([view, about]) => {
    const own = columns.filter((column) => column.view === view);
    const found = own.filter((column) => has(`${view} ${column.name} ${column.about}`));
    return found.length > 0 ? [{ view, about, found }] : has(about) ? [{ view, about, found: own }] : [];
  });
  return (
    <section class="panel sql-views" aria-label="Views">
      <h2>Views</h2>
      <input
        aria-label="Find a view or column"
        placeholder="Find by name or meaning"
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      <div>
        {views.map(({ view, about, found }) => (
          <details key={view} open={wanted.length > 0}>
            <summary class="mono">{view}</summary>
            {[{ name: view, type: "view", about }, ...found].map(({ name, type, about }) => (
              <>
                <button class="mono" onClick={() => insert(name)}>
                  {name}
                  <span class="faint">{baseType(type)}</span>
                </button>
                <p class="faint">{about}</p>
              </>
            ))}
          </details>
        ))}
        {columns.length > 0 && views.length === 0 && <p class="state">No name or meaning has those words.</p>}
      </div>
    </section>
  );
}
