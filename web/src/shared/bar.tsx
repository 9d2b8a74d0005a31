import type { ComponentChildren } from "preact";
import { KeyButton } from "./key";

const sections = {
  Overview: "/",
  Paymasters: "/paymasters",
  Alerts: "/alerts",
  Operations: "/operations",
  Wallets: "/wallets",
  Apps: "/apps",
  Factories: "/factories",
  Bundlers: "/bundlers",
  Deployments: "/deployments",
  SQL: "/sql",
  API: "/playground",
};

/** The top of every page. `kept` is the query string that its links carry along. */
export function Bar({ kept = "", children }: { kept?: string; children?: ComponentChildren }) {
  const here = `/${location.pathname.split("/")[1]}`;
  return (
    <header class="top">
      <a class="brand" href={`/${kept}`}>
        opscope
      </a>
      <nav aria-label="Pages">
        {Object.entries(sections).map(([name, path]) => (
          <a href={path + kept} aria-current={path === here ? "page" : undefined}>
            {name}
          </a>
        ))}
      </nav>
      {children}
      <KeyButton />
    </header>
  );
}
