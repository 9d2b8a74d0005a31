import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { fieldOf } from "../shared/dom";
import { apiKey } from "../shared/graphql";
import { useQuery } from "./api";
import { duration, percent } from "../shared/format";
import { KeyForm } from "../shared/key";
import { type Chain, chainsQuery, Context, go, href, type Place, type Range, readPlace, useChains } from "./place";
import { Heading } from "./values";
import { Bundle } from "./views/bundle";
import { Deployments, Operations, Party, Search } from "./views/lists";
import { Operation } from "./views/operation";
import { backfilling, late, Overview, stored } from "./views/overview";
import { Paymaster } from "./views/paymaster";
import { Paymasters } from "./views/paymasters";
import { SQL } from "../sql/page";
import { Wallet } from "./views/wallet";

/** cmd/opscope/internal/web lists the first parts of these paths too. */
function view({ path, text }: Place): ComponentChildren {
  const id = path.at(-1)?.toLowerCase() ?? "";
  const party = { chainId: Number(path[1]), address: id };
  switch (`${path[0] ?? ""} ${path.length}`) {
    case " 0":
      return <Overview />;
    case "paymasters 1":
      return <Paymasters />;
    case "paymasters 3":
      return <Paymaster {...party} />;
    case "apps 3":
      return <Party kind="app" {...party} />;
    case "factories 3":
      return <Party kind="factory" {...party} />;
    case "bundlers 3":
      return <Party kind="bundler" {...party} />;
    case "wallets 2":
      return <Wallet address={id} />;
    case "operations 1":
      return <Operations />;
    case "operations 2":
      return <Operation hash={id} />;
    case "bundles 2":
      return <Bundle hash={id} />;
    case "deployments 1":
      return <Deployments />;
    case "sql 1":
      return <SQL />;
    case "search 1":
      return <Search text={text} />;
    default:
      return (
        <Heading title="There is no such page">
          <a href="/">Go to the overview</a>
        </Heading>
      );
  }
}

function followLink(event: MouseEvent): void {
  const link = (event.target as Element).closest("a");
  if (
    !link ||
    link.origin !== location.origin ||
    link.hash ||
    link.target ||
    event.ctrlKey ||
    event.metaKey ||
    event.shiftKey
  )
    return;
  event.preventDefault();
  go(link.href);
  scrollTo(0, 0);
  document.querySelector("main")?.focus({ preventScroll: true });
}

export function App() {
  const [place, setPlace] = useState(readPlace);
  useEffect(() => addEventListener("popstate", () => setPlace(readPlace())), []);
  const { data, error, code } = useQuery<{ chains: Chain[] }>(chainsQuery, {}, 3000);
  let content: ComponentChildren;
  const needsChains = place.path[0] !== "sql"; // that page has a key of its own
  if (needsChains && code === "UNAUTHENTICATED")
    content = (
      <KeyForm title="This opscope needs an API key" label="API key">
        {apiKey.header().Authorization
          ? "That key was not accepted."
          : "Whoever runs it set one with --api-key. It is kept until you close this tab."}
      </KeyForm>
    );
  else if (needsChains && !data) content = <p class={error ? "state bad" : "state"}>{error ?? "Loading…"}</p>;
  else if (needsChains && data?.chains.length === 0)
    content = (
      <p class="state">Waiting for a node to answer. If this stays, see opscope's log, and check its --rpc URL.</p>
    );
  else
    content = (
      <>
        <Notices chain={place.chain} />
        {view(place)}
      </>
    );
  return (
    <Context.Provider value={{ place, chains: data?.chains ?? [] }}>
      <div onClick={followLink}>
        <a class="skip" href="#content">
          Skip to the content
        </a>
        <Bar place={place} />
        <main id="content" tabIndex={-1}>
          {content}
        </main>
      </div>
    </Context.Provider>
  );
}

const rangeNames: Record<Range, string> = {
  "24h": "Last 24 hours",
  "7d": "Last 7 days",
  "30d": "Last 30 days",
  "90d": "Last 90 days",
  "1y": "Last year",
  all: "All time",
};
const sections = {
  Overview: "",
  Paymasters: "paymasters",
  Operations: "operations",
  Deployments: "deployments",
  SQL: "sql",
};

function Bar({ place }: { place: Place }) {
  const { chains, nameOf } = useChains();
  const filter = (name: string) => (event: Event) =>
    go(href(location.pathname, { [name]: (event.currentTarget as HTMLSelectElement).value }));
  const search = (event: Event) => {
    const text = fieldOf(event);
    if (text) go(href("/search", { q: text }));
  };
  return (
    <header class="top">
      <div>
        <a class="brand" href={href("/")}>
          opscope
        </a>
        <nav aria-label="Pages">
          {Object.entries(sections).map(([name, path]) => (
            <a href={href(`/${path}`)} aria-current={(place.path[0] ?? "") === path ? "page" : undefined}>
              {name}
            </a>
          ))}
          <a href="/playground" target="_self">
            API
          </a>
        </nav>
        <form role="search" onSubmit={search}>
          <input type="search" aria-label="Search" placeholder="Hash, address or name" maxLength={200} />
        </form>
        <div class="filters">
          <select aria-label="Chain" value={place.chain ?? ""} onChange={filter("chain")}>
            <option value="">All chains</option>
            {chains.map(({ id }) => (
              <option value={id}>{nameOf(id)}</option>
            ))}
          </select>
          <select aria-label="Time range" value={place.range} onChange={filter("range")}>
            {Object.entries(rangeNames).map(([range, name]) => (
              <option value={range}>{name}</option>
            ))}
          </select>
        </div>
      </div>
    </header>
  );
}

function Notices({ chain }: { chain: number | null }) {
  const { chains, nameOf } = useChains();
  return (
    <>
      {chains
        .filter((c) => (chain ?? c.id) === c.id && (late(c) || backfilling(c)))
        .map((c) => (
          <p class="notice" role="status">
            {late(c)
              ? `${nameOf(c.id)} is ${duration(c.lagSeconds)} behind, so its newest operations are missing.`
              : `${nameOf(c.id)} is still loading its history: ${percent(stored(c))} of its blocks are stored, so its totals are too low.`}
          </p>
        ))}
    </>
  );
}
