/** @jsxImportSource react */
import { HISTORY_PLUGIN } from "@graphiql/plugin-history";
import { type TabsState, useGraphiQL, useGraphiQLActions } from "@graphiql/react";
import { createTransport } from "@graphiql/toolkit";
import { GraphiQL } from "graphiql";
import { createClient } from "graphql-ws";
import { useEffect } from "react";
import { apiKey } from "../shared/graphql";
import { examples, exampleVariables } from "./examples";

// Only the transport has the key. GraphiQL would store what is typed into its editor of headers, so that is off.
const transport = createTransport({
  url: "/graphql",
  headers: apiKey.header(),
  supportedMethods: ["POST"],
  enableIncrementalDelivery: false,
  subscriptionClient: createClient({
    url: `${location.origin.replace(/^http/, "ws")}/graphql`,
    connectionParams: apiKey.header(),
  }),
});
const plugins = [HISTORY_PLUGIN];

// Released links have their parts after a ?.
const link = new URLSearchParams(location.hash.slice(1) || location.search);
const linked = link.has("query") && {
  initialQuery: link.get("query") ?? "",
  initialVariables: link.get("variables") ?? "",
};

/** Keeps the address a link to the open tab. */
function writeLink({ tabs, activeTabIndex }: TabsState): void {
  const { query, variables } = tabs[activeTabIndex] ?? {};
  const parts = new URLSearchParams({ query: query ?? "", ...(variables && { variables }) });
  history.replaceState(null, "", `${location.pathname}#${parts}`);
}

/** An example opens in a tab of its own, so that nothing is written over. */
function Examples() {
  const { addTab } = useGraphiQLActions();
  const queryEditor = useGraphiQL((state) => state.queryEditor);
  const variableEditor = useGraphiQL((state) => state.variableEditor);
  const needsKey = useGraphiQL((state) => state.fetchError?.includes("UNAUTHENTICATED"));
  useEffect(() => {
    for (const editor of [queryEditor, variableEditor]) editor?.updateOptions({ wordWrap: "on" }); // for phones
  }, [queryEditor, variableEditor]);
  async function open(title: string) {
    const example = examples.find((example) => example.title === title);
    if (!example) return;
    const variables = await exampleVariables(example);
    addTab();
    queryEditor?.setValue(example.query);
    variableEditor?.setValue(variables);
  }
  if (needsKey)
    return (
      <span className="bad" role="alert">
        {apiKey.isSet() ? "That key was not accepted." : "This opscope needs a key: press Key above."}
      </span>
    );
  return (
    <select aria-label="Examples" value="" disabled={!queryEditor} onChange={(event) => void open(event.target.value)}>
      <option value="">Open an example…</option>
      {examples.map(({ title }) => (
        <option key={title}>{title}</option>
      ))}
    </select>
  );
}

export const Playground = () => (
  <GraphiQL
    {...linked}
    transport={transport}
    plugins={plugins}
    defaultQuery={examples[0].query}
    defaultEditorToolsVisibility="variables"
    isHeadersEditorEnabled={false}
    showPersistHeadersSettings={false}
    onTabChange={writeLink}
    brand={
      <>
        <h1>GraphQL API</h1>
        <Examples />
      </>
    }
  />
);
