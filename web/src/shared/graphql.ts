export interface Answer<Data> {
  data?: Data | null;
  errors?: { message: string }[];
}

/** Resolves with any GraphQL answer, also one with errors, and rejects when none came. */
export async function ask<Data>(query: string, variables: object = {}, signal?: AbortSignal): Promise<Answer<Data>> {
  const response = await fetch("/graphql", {
    method: "POST",
    headers: { "Content-Type": "application/json", Accept: "application/json" },
    body: JSON.stringify({ query, variables }),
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
