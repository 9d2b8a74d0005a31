import type { ComponentChildren } from "preact";
import { KeyButton } from "./key";

const sections = {
  Overview: "/",
  Paymasters: "/paymasters",
  Alerts: "/alerts",
  Bills: "/bills",
  Operations: "/operations",
  Wallets: "/wallets",
  Apps: "/apps",
  Factories: "/factories",
  Bundlers: "/bundlers",
  Deployments: "/deployments",
  SQL: "/sql",
  API: "/playground",
};

/** Those that work with a project's key. */
const ofCustomers = ["Overview", "Alerts", "Bills", "Operations", "Wallets", "Apps", "API"];

interface Props {
  /** The query string that its links carry along. */
  kept?: string;
  isCustomer?: boolean;
  children?: ComponentChildren;
}

/** The top of every page. */
export function Bar({ kept = "", isCustomer, children }: Props) {
  const shown = Object.entries(sections).filter(([name]) => !isCustomer || ofCustomers.includes(name));
  const here = `/${location.pathname.split("/")[1]}`;
  return (
    <header class="top">
      <a class="brand" href={`/${kept}`}>
        opscope
      </a>
      <nav aria-label="Pages">
        {shown.map(([name, path]) => (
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
