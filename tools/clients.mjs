// Uses the API through stock clients, for test/e2e/clients_test.go.
// node clients.mjs socket|types HOST:PORT KEY
// node clients.mjs changes HOST:PORT KEY CURSOR
import { codegen } from "@graphql-codegen/core";
import * as typescript from "@graphql-codegen/typescript";
import { buildClientSchema, getIntrospectionQuery, parse, printSchema } from "graphql";
import { createClient } from "graphql-ws";
import WebSocket from "ws";

const [mode, address, key, cursor] = process.argv.slice(2);
const auth = { Authorization: `Bearer ${key}` };

// Prints a query's answer and a subscription's first event, a line each.
async function socket() {
  const client = createClient({ url: `ws://${address}/graphql`, webSocketImpl: WebSocket, connectionParams: auth, retryAttempts: 0 });
  for (const query of ["{ chains { id } }", "subscription { newOperations { hash sender } }"]) {
    for await (const result of client.iterate({ query })) {
      console.log(JSON.stringify(result));
      break;
    }
  }
  await client.dispose();
}

// Prints each change after the cursor, a line each. It goes on from the last one whenever its connection is lost.
async function changes() {
  const client = createClient({ url: `ws://${address}/graphql`, webSocketImpl: WebSocket, connectionParams: auth, retryAttempts: 0 });
  const query = `subscription ($after: String) { changes(after: $after) { cursor operation { hash blockNumber } retraction { fromBlock toBlock } } }`;
  for (let after = cursor; ; await new Promise((wake) => setTimeout(wake, 200))) {
    try {
      for await (const { data } of client.iterate({ query, variables: { after } })) {
        console.log(JSON.stringify(data.changes));
        after = data.changes.cursor;
      }
    } catch (error) {
      console.error(error.message ?? error.reason ?? error);
    }
  }
}

// Prints TypeScript types made from introspection.
async function types() {
  const response = await fetch(`http://${address}/graphql`, {
    method: "POST",
    headers: { ...auth, "Content-Type": "application/json" },
    body: JSON.stringify({ query: getIntrospectionQuery() }),
  });
  const { data, errors } = await response.json();
  if (errors) throw new Error(JSON.stringify(errors));
  const schema = parse(printSchema(buildClientSchema(data)));
  console.log(await codegen({ filename: "types.ts", schema, documents: [], config: {}, plugins: [{ typescript: {} }], pluginMap: { typescript } }));
}

try {
  await { socket, changes, types }[mode]();
} catch (error) {
  // A WebSocket that is closed throws its close event.
  console.error(error.reason === undefined ? error.message ?? error : `closed with ${error.code}: ${error.reason}`);
  process.exitCode = 1;
}
