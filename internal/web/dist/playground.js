// src/shared/graphql.ts
async function ask(query2, variables2 = {}, signal) {
  const response = await fetch("/graphql", {
    method: "POST",
    headers: { "Content-Type": "application/json", Accept: "application/json" },
    body: JSON.stringify({ query: query2, variables: variables2 }),
    signal
  }).catch(() => {
    throw new Error("The server did not answer. Is opscope still running?");
  });
  const text = await response.text();
  try {
    const answer = JSON.parse(text);
    if ("data" in answer || "errors" in answer) return answer;
  } catch {
  }
  throw new Error(`The server answered HTTP ${response.status}: ${text.slice(0, 300)}`);
}

// src/playground/examples.ts
var examples = [
  {
    title: "Latest operations",
    query: `{
  userOperations(first: 10) {
    totalCount
    nodes { hash chainId sender paymaster success actualGasCost }
    pageInfo { hasNextPage endCursor }
  }
}`
  },
  { title: "Indexed chains", query: "{\n  chains { id indexedBlock }\n}" },
  {
    title: "One operation",
    variable: "hash",
    query: `query ($hash: Hash!) {
  userOperation(hash: $hash) {
    hash chainId sender paymaster success actualGasCost
  }
}`
  },
  {
    title: "A sender's operations",
    variable: "sender",
    query: `query ($sender: Address!) {
  userOperations(where: {sender: $sender}, first: 50) {
    totalCount
    nodes { hash }
    pageInfo { hasNextPage endCursor }
  }
}`
  },
  {
    title: "A wallet across chains",
    variable: "sender",
    query: `query ($sender: Address!) {
  wallet(address: $sender) {
    operationCount
    chains { chainId operationCount }
  }
}`
  },
  {
    title: "Latest deployments",
    query: `{
  deployments(first: 50) {
    totalCount
    nodes { sender factory }
  }
}`
  },
  {
    title: "Sponsorship spend by day",
    query: `{
  sponsorshipSpend(interval: DAY, groupBy: [PAYMASTER]) {
    start chainId paymaster operations spend
  }
}`
  }
];
var zeros = { hash: `0x${"0".repeat(64)}`, sender: `0x${"0".repeat(40)}` };
async function exampleVariables({ variable }, signal) {
  if (!variable) return "";
  const answer = await ask("{ userOperations(first: 1) { nodes { hash sender } } }", {}, signal).catch(() => void 0);
  const newest = answer?.data?.userOperations.nodes[0] ?? zeros;
  return JSON.stringify({ [variable]: newest[variable] }, null, 2);
}

// src/shared/dom.ts
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}
function byId(id, kind) {
  const node = document.getElementById(id);
  if (!(node instanceof kind)) throw new Error(`The page has no #${id}.`);
  return node;
}
function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

// src/playground/highlight.ts
var maxColoured = 2e5;
var token = /("(?:[^"\\]|\\.)*")(:)?|[-\w.+]+/g;
function highlight(json) {
  if (json.length > maxColoured) return new Text(json);
  const out = new DocumentFragment();
  let end = 0;
  for (const match of json.matchAll(token)) {
    const [text, quoted, colon] = match;
    const kind = colon ? "key" : quoted ? "string" : "literal";
    out.append(json.slice(end, match.index), element("span", kind, text));
    end = match.index + text.length;
  }
  out.append(json.slice(end));
  return out;
}

// src/playground/schema.ts
var introspection = `{
  __schema {
    queryType { name }
    types {
      kind name description
      fields { name description type { ...Ref } args { ...Input } }
      inputFields { ...Input }
      enumValues { name description }
    }
  }
}
fragment Input on __InputValue { name description defaultValue type { ...Ref } }
fragment Ref on __Type { kind name ofType { kind name ofType { kind name ofType { kind name } } } }`;
function link(text, onClick) {
  const button = element("button", "link", text);
  button.addEventListener("click", onClick);
  return button;
}
function describe({ description }) {
  return description ? [element("p", "faint", description)] : [];
}
function browse(panel, schema, trail) {
  const type = schema.types.find(({ name }) => name === trail.at(-1));
  if (!type) return;
  const go = (to) => () => {
    browse(panel, schema, to);
    panel.querySelector("h3")?.focus();
  };
  const reference = (ref) => {
    if (ref?.kind === "NON_NULL") return [...reference(ref.ofType), "!"];
    if (ref?.kind === "LIST") return ["[", ...reference(ref.ofType), "]"];
    return [ref?.name ? link(ref.name, go([...trail, ref.name])) : "\u2026"];
  };
  const member = (m, className) => {
    const signature = element("code", "", element(className === "member" ? "b" : "span", "", m.name));
    if (m.type) signature.append(": ", ...reference(m.type));
    if (m.defaultValue) signature.append(` = ${m.defaultValue}`);
    return element("div", className, signature, ...describe(m), ...(m.args ?? []).map((arg) => member(arg, "argument")));
  };
  const back = trail.slice(0, -1).flatMap((name, i) => [link(name, go(trail.slice(0, i + 1))), " \u203A "]);
  const title = element("h3", "", type.name, " ", element("small", "faint", type.kind.toLowerCase().replace("_", " ")));
  title.tabIndex = -1;
  const members = [type.fields, type.inputFields, type.enumValues].flatMap((list) => list ?? []);
  panel.replaceChildren(element("nav", "", ...back), title, ...describe(type), ...members.map((m) => member(m, "member")));
  panel.scrollTop = 0;
}
async function showSchema(panel) {
  try {
    const { data, errors } = await ask(introspection);
    if (!data) throw new Error(errors?.[0]?.message ?? "The answer was empty.");
    browse(panel, data.__schema, [data.__schema.queryType.name]);
  } catch (error) {
    panel.replaceChildren(
      element("p", "bad", `The schema did not load. ${messageOf(error)}`),
      link("Try again", () => void showSchema(panel))
    );
  }
}

// src/pages/playground.ts
var maxLinkLength = 6e3;
var query = byId("query", HTMLTextAreaElement);
var variables = byId("variables", HTMLTextAreaElement);
var result = byId("result", HTMLPreElement);
var status = byId("status", HTMLSpanElement);
var picker = byId("examples", HTMLSelectElement);
var running;
function readVariables() {
  let value;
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
function updateLink() {
  const link3 = new URLSearchParams({ query: query.value });
  if (variables.value.trim()) link3.set("variables", variables.value);
  history.replaceState(null, "", `${link3}`.length <= maxLinkLength ? `?${link3}` : location.pathname);
}
function setStatus(text, failed = false) {
  status.textContent = text;
  status.classList.toggle("bad", failed);
}
function supersede() {
  running?.abort();
  running = new AbortController();
  setStatus("Running\u2026");
  return running.signal;
}
async function run() {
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
async function runExample() {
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
var link2 = new URLSearchParams(location.search);
query.value = link2.get("query") ?? examples[0].query;
variables.value = link2.get("variables") ?? "";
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
