export interface Answer<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: { code?: string } }[];
  /** Why lists may lack items, by their names in the answer. */
  extensions?: { incomplete?: Record<string, string[]> };
}

const keyItem = "opscope-api-key";
const tokenItem = "opscope-sql-token";

/** The API key is kept for as long as the tab is open. */
export const apiKey = {
  set: (key: string) => sessionStorage.setItem(keyItem, key),
  isSet: () => Boolean(sessionStorage.getItem(keyItem)),
  header(): { Authorization?: string } {
    const key = sessionStorage.getItem(keyItem);
    return key ? { Authorization: `Bearer ${key}` } : {};
  },
  /** The token of the SQL page's link. Other tabs get it too, since it ends with opscope's run. */
  token: () => localStorage.getItem(tokenItem),
  setToken(token: string): void {
    localStorage.setItem(tokenItem, token);
    dispatchEvent(new StorageEvent("storage")); // the browser tells only the other tabs
  },
};

/** Resolves with any GraphQL answer, also one with errors, and rejects when none came. */
export function ask<Data>(query: string, variables: object = {}, signal?: AbortSignal): Promise<Answer<Data>> {
  return post("/graphql", { query, variables }, signal);
}

export async function post<Data>(
  path: string,
  body: object,
  signal?: AbortSignal,
  key = apiKey.header(),
): Promise<Answer<Data>> {
  const response = await fetch(path, {
    method: "POST",
    headers: { "Content-Type": "application/json", Accept: "application/json", ...key },
    body: JSON.stringify(body),
    signal,
  }).catch(() => {
    throw new Error("The server did not answer. Is opscope still running?");
  });
  const text = await response.text();
  try {
    const answer: object = JSON.parse(text);
    if ("data" in answer || "errors" in answer) return answer as Answer<Data>;
  } catch {
    // Told below, with what came instead.
  }
  throw new Error(`The server answered HTTP ${response.status}: ${text.slice(0, 300)}`);
}
