import { QueryClientProvider } from "@tanstack/preact-query";
import type { ComponentChildren } from "preact";
import lazy from "preact-iso/lazy";
import { LocationProvider, Route, Router, useLocation } from "preact-iso/router";
import { useEffect, useErrorBoundary } from "preact/hooks";
import { Bar } from "../shared/bar";
import { fieldOf, messageOf } from "../shared/dom";
import { duration, percent } from "../shared/format";
import { apiKey } from "../shared/graphql";
import { KeyForm } from "../shared/key";
import { client, Refusal, useAsk } from "./api/ask";
import { Index, indexQuestion, isBackfilling, isLate, noIndex, storedShare, useIndex } from "./api/chains";
import { BadLink, href, useKept } from "./filter/url";
import { Failure } from "./parts/panel";
import { Heading } from "./parts/values";
import { Alerts } from "./views/alerts";
import { Delegations } from "./views/beyond";
import { Bills } from "./views/bills";
import { Bundle } from "./views/bundle";
import { Customer } from "./views/customer";
import { Deployments, Operations, Parties, Party, Reverted } from "./views/lists";
import { Operation } from "./views/operation";
import { Overview } from "./views/overview";
import { Paymaster } from "./views/paymaster/page";
import { Paymasters, PaymastersBySpend } from "./views/paymasters";
import { Search } from "./views/search";
import { Wallet } from "./views/wallet";

const SQL = lazy(() => import("../sql/page"));

function NoPage(): never {
  throw new BadLink("There is no such page.");
}

function Home() {
  const { keyProject } = useIndex();
  return keyProject ? <Customer project={keyProject} /> : <Overview />;
}

/** cmd/opscope/internal/web lists the first parts of these paths too. */
function Pages() {
  return (
    <Router onRouteChange={() => document.querySelector("main")?.focus({ preventScroll: true })}>
      <Route path="/" component={Home} />
      <Route path="/bills" component={Bills} />
      <Route path="/alerts" component={Alerts} />
      <Route path="/paymasters" component={Paymasters} />
      <Route path="/paymasters/spend" component={PaymastersBySpend} />
      <Route path="/paymasters/:chain/:id/:part?" component={Paymaster} />
      <Route path="/operations" component={Operations} />
      <Route path="/operations/:id" component={Operation} />
      <Route path="/bundles/:id" component={Bundle} />
      <Route path="/deployments" component={Deployments} />
      <Route path="/wallets" component={Parties} kind="wallet" />
      <Route path="/wallets/delegations" component={Delegations} />
      <Route path="/wallets/:id" component={Wallet} />
      <Route path="/apps" component={Parties} kind="app" />
      <Route path="/apps/:chain/:id" component={Party} kind="app" />
      <Route path="/factories" component={Parties} kind="factory" />
      <Route path="/factories/:chain/:id" component={Party} kind="factory" />
      <Route path="/bundlers" component={Parties} kind="bundler" />
      <Route path="/bundlers/reverted" component={Reverted} />
      <Route path="/bundlers/:chain/:id" component={Party} kind="bundler" />
      <Route path="/search" component={Search} />
      <Route path="/sql" component={SQL} />
      <Route default component={NoPage} />
    </Router>
  );
}

/** Shows one message in place of a page that cannot be drawn, until the address changes. */
function Guard({ children }: { children: ComponentChildren }) {
  const { url, path } = useLocation();
  const [error, reset] = useErrorBoundary();
  useEffect(reset, [url]);
  if (!error) return children;
  return (
    <>
      <Heading title={error instanceof BadLink ? "This link does not work" : "This page could not be shown"} />
      <p class="notice" role="alert">
        {messageOf(error)}{" "}
        {url === path ? <a href="/">Go to the overview</a> : <a href={path}>Open the page without its choices</a>}
      </p>
    </>
  );
}

function Notices() {
  const { chains, nameOf } = useIndex();
  const late = chains.filter(isLate).map((chain) => `${nameOf(chain.id)} by ${duration(chain.lagSeconds)}`);
  const loading = chains.filter(isBackfilling).map((chain) => `${nameOf(chain.id)}: ${percent(storedShare(chain))}`);
  return (
    <>
      {late.length > 0 && (
        <p class="notice alarm" role="status">
          The index is behind, so the newest operations are missing: {late.join(", ")}.
        </p>
      )}
      {loading.length > 0 && (
        <p class="notice" role="status">
          History is still loading, so totals may be too low. Blocks stored on {loading.join(", ")}.
        </p>
      )}
    </>
  );
}

function Content() {
  // This question is cheap, so a long wait for it means that the server hangs.
  const index = useAsk(indexQuestion, {}, { everyMs: 3000, waitMs: 8000 });
  const { data, error } = index;
  const needsIndex = useLocation().path !== "/sql"; // that page has a key of its own
  let content: ComponentChildren = <Guard children={<Pages />} />;
  if (needsIndex && error instanceof Refusal && error.code === "UNAUTHENTICATED")
    return (
      <main id="content" tabIndex={-1}>
        <KeyForm title="This opscope needs an API key" label="API key">
          {apiKey.isSet() ? "That key was not accepted." : "Whoever runs it set one with --api-key."}
        </KeyForm>
      </main>
    );
  if (needsIndex && !data) content = !error && <p class="state">Loading…</p>;
  if (needsIndex && data?.chains.length === 0)
    content = <p class="state">Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc.</p>;
  return (
    <Index.Provider value={data ?? noIndex}>
      <main id="content" tabIndex={-1} class={needsIndex && error ? "stale" : undefined}>
        {needsIndex && <Failure asked={{ ...index, retry: () => void client.refetchQueries({ type: "active" }) }} />}
        <Notices />
        {content}
      </main>
    </Index.Provider>
  );
}

function Top() {
  const { route } = useLocation();
  const isCustomer = Boolean(useAsk(indexQuestion, {}, { everyMs: false, enabled: false }).data?.keyProject);
  const search = (event: Event) => {
    const q = fieldOf(event);
    if (q && isCustomer)
      route(q.length > 42 ? `/operations/${encodeURIComponent(q)}` : href("/operations", { sender: q }));
    else if (q) route(href("/search", { q }));
  };
  return (
    <Bar kept={href("", useKept())} isCustomer={isCustomer}>
      <form role="search" onSubmit={search}>
        <input
          type="search"
          aria-label="Search"
          placeholder={isCustomer ? "Operation or wallet" : "Hash, address or name"}
          maxLength={200}
        />
      </form>
    </Bar>
  );
}

export function App() {
  return (
    <QueryClientProvider client={client}>
      <LocationProvider scope={/^\/(?!playground)/}>
        <a class="skip" href="#content">
          Skip to the content
        </a>
        <Top />
        <Content />
      </LocationProvider>
    </QueryClientProvider>
  );
}
