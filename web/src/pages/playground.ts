import { examples, exampleVariables } from "../playground/examples";
import { highlight } from "../playground/highlight";
import { showSchema } from "../playground/schema";
import { byId, element, messageOf } from "../shared/dom";
import { ask } from "../shared/graphql";

// Proxies refuse longer URLs, and a reload would then fail.
const maxLinkLength = 6000;

const query = byId("query", HTMLTextAreaElement);
const variables = byId("variables", HTMLTextAreaElement);
const result = byId("result", HTMLPreElement);
const status = byId("status", HTMLSpanElement);
const picker = byId("examples", HTMLSelectElement);
let running: AbortController | undefined;

function readVariables(): object {
  let value: unknown;
  try {
    value = JSON.parse(variables.value.trim() || "{}");
  } catch (error) {
    throw new Error(`The variables are not JSON: ${messageOf(error)}`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) {
    throw new Error('The variables must be an object, such as {"first": 10}.');
  }
  return value;
}

/** Keeps the address bar a link to what was run. */
function updateLink(): void {
  const link = new URLSearchParams({ query: query.value });
  if (variables.value.trim()) link.set("variables", variables.value);
  history.replaceState(null, "", `${link}`.length <= maxLinkLength ? `?${link}` : location.pathname);
}

function setStatus(text: string, failed = false): void {
  status.textContent = text;
  status.classList.toggle("bad", failed);
}

/** Drops the request under way, so that its answer cannot replace a newer one. */
function supersede(): AbortSignal {
  running?.abort();
  running = new AbortController();
  setStatus("Running…");
  return running.signal;
}

async function run(): Promise<void> {
  const signal = supersede();
  const started = performance.now();
  updateLink();
  try {
    const answer = await ask(query.value, readVariables(), signal);
    const failed = Boolean(answer.errors?.length);
    result.replaceChildren(highlight(JSON.stringify(answer, null, 2)));
    setStatus(`${failed ? "Errors" : "OK"} in ${Math.round(performance.now() - started)} ms`, failed);
  } catch (error) {
    if (signal.aborted) return;
    result.replaceChildren(element("span", "bad", messageOf(error)));
    setStatus("Failed", true);
  }
}

async function runExample(): Promise<void> {
  const example = examples.find(({ title }) => title === picker.value);
  picker.value = "";
  if (!example) return;
  const signal = supersede();
  query.value = example.query;
  const values = await exampleVariables(example, signal);
  if (signal.aborted) return;
  variables.value = values;
  await run();
}

const link = new URLSearchParams(location.search);
query.value = link.get("query") ?? examples[0].query;
variables.value = link.get("variables") ?? "";
picker.append(...examples.map(({ title }) => new Option(title)));
picker.addEventListener("change", runExample);
byId("run", HTMLButtonElement).addEventListener("click", run);
document.addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    void run();
  }
});
void showSchema(byId("schema", HTMLDivElement));
