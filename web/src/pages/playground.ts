import { h, render } from "preact";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { Playground } from "../playground/playground";
import "../playground/playground.css";
import { Bar } from "../shared/bar";

// Monaco's workers are the entry points beside this one.
globalThis.MonacoEnvironment = {
  getWorker: (_, label) =>
    new Worker(`/assets/playground.${label === "json" || label === "graphql" ? label : "editor"}.js`, {
      type: "module",
    }),
};

// GraphiQL reads a link only when it starts.
addEventListener("hashchange", () => location.reload());

render(h(Bar, {}), document.querySelector("#bar")!);
createRoot(document.querySelector("main")!).render(createElement(Playground));
