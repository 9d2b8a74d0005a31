import type { Settings } from "./plot";

const draftItem = "opscope-sql-draft";

/** The editor's text and its undo history. A tab has its own, and a new tab starts from the last one. */
export const draft = {
  read: () => sessionStorage.getItem(draftItem) ?? localStorage.getItem(draftItem),
  write(json: string): void {
    sessionStorage.setItem(draftItem, json);
    localStorage.setItem(draftItem, json);
  },
};

export interface Link {
  query?: string;
  chart?: Settings;
}

/** A link has its parts after the #, which browsers send to no server. */
export function readLink(): Link {
  const parts = new URLSearchParams(location.hash.slice(1));
  const x = parts.get("x");
  return {
    query: parts.get("query") ?? undefined,
    chart: x ? { kind: parts.get("chart") ?? "", x, y: parts.getAll("y"), by: parts.getAll("by") } : undefined,
  };
}

export function writeLink({ query, chart }: Link): void {
  const parts = new URLSearchParams(query ? { query } : {});
  if (chart) {
    parts.set("chart", chart.kind);
    parts.set("x", chart.x);
    for (const name of chart.y) parts.append("y", name);
    for (const name of chart.by) parts.append("by", name);
  }
  const address = new URL(location.href);
  address.hash = `${parts}`;
  if (address.href !== location.href) history.replaceState(history.state, "", address);
}
