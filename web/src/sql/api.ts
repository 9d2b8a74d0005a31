import { apiKey, post } from "../shared/graphql";

/** Cells are text, so that wei stay exact. */
export type Row = (string | null)[];

export interface Grid {
  columns: { name: string; type: string }[];
  rows: Row[];
  totals: Row | null;
  csv: string;
  cut: boolean;
}

export interface ViewColumn {
  view: string;
  viewAbout: string;
  name: string;
  type: string;
  about: string;
}

const tokenItem = "opscope-sql-token";

/** Takes the token of the link that opscope printed out of the address. Other tabs get it too: it ends with that run. */
export function keepToken(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token || !/^\w+$/.test(token)) return false;
  localStorage.setItem(tokenItem, token);
  history.replaceState(null, "", location.pathname + location.search);
  return true;
}

export class NoRight extends Error {}

async function call<Data>(path: string, body: object, signal?: AbortSignal): Promise<Data> {
  const token = localStorage.getItem(tokenItem);
  const key = token ? { Authorization: `Bearer ${token}` } : apiKey.header();
  const { data, errors } = await post<Data>(path, body, signal, key);
  if (data) return data;
  const code = errors?.[0]?.extensions?.code;
  const message = errors?.[0]?.message ?? "The server's answer was empty.";
  if (code === "UNAUTHENTICATED" && token) {
    localStorage.removeItem(tokenItem); // it is an earlier run's
    return call(path, body, signal);
  }
  throw code === "UNAUTHENTICATED" || code === "FORBIDDEN" ? new NoRight(message) : new Error(message);
}

export const runQuery = (query: string, signal: AbortSignal) => call<Grid>("/sql/query", { query }, signal);
export const readViews = () => call<ViewColumn[]>("/sql/views", {});

/** A type without the wrappers that do not change what its values mean. */
export const baseType = (type: string) => type.replace(/^(LowCardinality\(|Nullable\()+/, "").replace(/[()].*/s, "");
export const isNumber = (type: string) => /^(U?Int\d|Float|Decimal)/.test(baseType(type));
