import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { ask } from "../shared/graphql";
import { coins, duration, moment, shorten } from "../shared/format";
import { href, useChains } from "./place";

interface Label {
  chainId: number | null;
  address: string;
  name: string;
}

const labels = new Map<string, Promise<Label[]>>();
let batch: { addresses: string[]; answer: Promise<Label[]> } | undefined;

/** The addresses of one rendering share a query. */
function labelsOf(address: string): Promise<Label[]> {
  if (labels.size > 20_000) [labels, answered].forEach((cache) => cache.clear());
  if (!labels.has(address)) {
    if (!batch || batch.addresses.length === 1000) {
      const addresses: string[] = [];
      const answer = new Promise((resolve) => setTimeout(resolve, 10)).then(async () => {
        batch = undefined;
        const query = "query ($addresses: [Address!]!) { labels(addresses: $addresses) { chainId address name } }";
        return (await ask<{ labels: Label[] }>(query, { addresses }).catch(() => undefined))?.data?.labels ?? [];
      });
      batch = { addresses, answer };
    }
    batch.addresses.push(address);
    labels.set(address, batch.answer);
  }
  return labels.get(address) ?? Promise.resolve([]);
}

/** Answers that have come, so that a row that moves keeps its name. */
const answered = new Map<string, Label[]>();

export function useLabel(address: string, chainId: number | null): string | undefined {
  const [, redraw] = useState<Label[]>();
  useEffect(() => {
    if (answered.has(address) || !/^0x[0-9a-f]{40}$/.test(address)) return;
    void labelsOf(address).then((all) =>
      redraw(
        answered
          .set(
            address,
            all.filter((label) => label.address === address),
          )
          .get(address),
      ),
    );
  }, [address]);
  const own = answered.get(address) ?? [];
  return (
    own.find((label) => label.chainId === chainId) ?? own.find((label) => label.chainId === null || chainId === null)
  )?.name;
}

export type Kind = "wallet" | "paymaster" | "app" | "factory" | "bundler" | "operation" | "bundle" | "address";

export function pathOf(kind: Kind, id: string, chainId: number | null): string | undefined {
  if (kind === "address") return undefined;
  const plural = kind === "factory" ? "factories" : `${kind}s`;
  return href(
    kind === "wallet" || kind === "operation" || kind === "bundle" ? `/${plural}/${id}` : `/${plural}/${chainId}/${id}`,
  );
}

/** An address or hash: its name if it has one, a link to its page, copy, and the explorer. */
export function Name({
  id,
  kind,
  chainId,
  whole,
}: {
  id: string | null;
  kind: Kind;
  chainId: number | null;
  whole?: boolean;
}) {
  const label = useLabel(id ?? "", chainId);
  const explorer = useChains().byId(chainId)?.explorer;
  const [copied, setCopied] = useState(false);
  if (!id) return <span class="faint">–</span>;
  const copy = async () => {
    // The clipboard is there only on https and localhost.
    await Promise.resolve()
      .then(() => navigator.clipboard.writeText(id))
      .then(
        () => setCopied(true),
        () => prompt("Copy it from here:", id),
      );
    setTimeout(() => setCopied(false), 1500);
  };
  const path = whole ? undefined : pathOf(kind, id, chainId);
  const shown = {
    title: id,
    class: whole ? "mono whole" : label ? "" : "mono",
    children: <bdi>{whole ? id : (label ?? shorten(id))}</bdi>,
  };
  return (
    <span class="name">
      {path ? <a href={path} {...shown} /> : <span {...shown} />}
      <button class="icon" aria-label={copied ? "Copied" : `Copy ${shorten(id)}`} title="Copy" onClick={copy}>
        <svg viewBox="0 0 16 16">
          <path d={copied ? "M2 9l4 4 8-10" : "M6 6h8v8H6zM3 10H2V2h8v1"} />
        </svg>
      </button>
      {explorer && kind !== "operation" && (
        <a
          class="icon"
          href={`${explorer}/${kind === "bundle" ? "tx" : "address"}/${id}`}
          target="_blank"
          rel="noreferrer"
          aria-label="Open in the explorer"
          title="Open in the explorer"
        >
          <svg viewBox="0 0 16 16">
            <path d="M9 2h5v5M14 2L7 9M12 10v4H2V4h4" />
          </svg>
        </a>
      )}
    </span>
  );
}

/** A click shows the exact wei. */
export function Amount({ wei, chainId }: { wei: string | null; chainId: number }) {
  const [exact, setExact] = useState(false);
  const { coinOf, inCoinsOf } = useChains();
  if (wei === null) return <span class="faint">–</span>;
  return (
    <button class="amount" title={`${wei} wei`} onClick={() => setExact(!exact)}>
      {exact ? `${wei} wei` : coins(wei, inCoinsOf(chainId, wei), coinOf(chainId))}
    </button>
  );
}

export function Ago({ time }: { time: string | null }) {
  if (!time) return <span class="faint">–</span>;
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  return (
    <time dateTime={time} title={moment(time)}>
      {seconds < 5 ? "just now" : seconds < 86_400 ? `${duration(seconds)} ago` : moment(time)}
    </time>
  );
}

export function ChainName({ id }: { id: number }) {
  return <>{useChains().nameOf(id)}</>;
}

export function Badge({ tone, children }: { tone?: "good" | "warn" | "bad"; children: ComponentChildren }) {
  return <span class={`badge ${tone ?? ""}`}>{children}</span>;
}

/** Pairs of a title and a value. One whose value is missing is left out. */
export function Facts({ tiles, of }: { tiles?: boolean; of: [string, ComponentChildren][] }) {
  const pairs = of
    .filter(([, value]) => value != null && value !== false)
    .map(([title, value]) => [<dt>{title}</dt>, <dd>{value}</dd>]);
  return tiles ? (
    <dl class="tiles">
      {pairs.map((pair) => (
        <div>{pair}</div>
      ))}
    </dl>
  ) : (
    <dl class="facts">{pairs}</dl>
  );
}

export function Heading({ title, children }: { title: string; children?: ComponentChildren }) {
  useEffect(() => void (document.title = `${title} · opscope`), [title]);
  return (
    <div class="heading">
      <h1>
        <bdi>{title}</bdi>
      </h1>
      {children}
    </div>
  );
}
