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

/** Takes the token of the link that opscope printed out of the address. */
export function keepToken(): boolean {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  if (!token || !/^\w+$/.test(token)) return false;
  apiKey.setToken(token);
  history.replaceState(null, "", location.pathname + location.search);
  return true;
}

export class NoRight extends Error {}

async function call<Data>(path: string, body: object, signal?: AbortSignal): Promise<Data> {
  const token = apiKey.token();
  const key = token ? { Authorization: `Bearer ${token}` } : apiKey.header();
  const { data, errors } = await post<Data>(path, body, signal, key);
  if (data) return data;
  const code = errors?.[0]?.extensions?.code;
  const message = errors?.[0]?.message ?? "The server's answer was empty.";
  if (code === "UNAUTHENTICATED" && token) {
    apiKey.setToken(""); // it is an earlier run's
    return call(path, body, signal);
  }
  throw code === "UNAUTHENTICATED" || code === "FORBIDDEN" ? new NoRight(message) : new Error(message);
}

export const runQuery = (query: string, signal: AbortSignal) => call<Grid>("/sql/query", { query }, signal);

const mainViews = [
  "user_operations",
  "daily_totals",
  "operation_costs",
  "calls",
  "token_transfers",
  "wallets",
  "paymasters",
  "apps",
  "factories",
  "bundlers",
  "bundles",
  "deployments",
];
const rank = ({ view }: ViewColumn) => (mainViews.includes(view) ? mainViews.indexOf(view) : mainViews.length);

/** The main views come first, and the others by name. */
export const readViews = async () => (await call<ViewColumn[]>("/sql/views", {})).sort((a, b) => rank(a) - rank(b));

/** A type without the wrappers that do not change what its values mean. */
export const baseType = (type: string) => type.replace(/^(LowCardinality\(|Nullable\()+/, "").replace(/[()].*/s, "");
export const isNumber = (type: string) => /^(U?Int\d|Float|Decimal)/.test(baseType(type));
