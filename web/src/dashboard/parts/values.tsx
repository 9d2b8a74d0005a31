import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { coins, decimal, duration, inUnits, moment, shorten } from "../../shared/format";
import { useIndex } from "../api/chains";
import { useLabel } from "../api/labels";
import { href, useKept } from "../filter/url";

export type Kind = "wallet" | "paymaster" | "app" | "factory" | "bundler" | "operation" | "bundle";

export const plural = (kind: Kind) => (kind === "factory" ? "factories" : `${kind}s`);

export function pathOf(kind: Kind, id: string, chainId?: number | null): string {
  const spansChains = kind === "wallet" || kind === "operation" || kind === "bundle";
  return spansChains ? `/${plural(kind)}/${id}` : `/${plural(kind)}/${chainId ?? "all"}/${id}`;
}

export const None = () => <span class="faint">–</span>;

const Icon = ({ path }: { path: string }) => (
  <svg viewBox="0 0 16 16" aria-hidden="true">
    <path d={path} />
  </svg>
);

export function Copy({ text, what, children }: { text: string; what: string; children?: ComponentChildren }) {
  const [isCopied, setCopied] = useState(false);
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      prompt("Copy it from here:", text); // the clipboard is there only on https and localhost
    }
  }
  return (
    <button class="icon" aria-label={isCopied ? "Copied" : `Copy ${what}`} data-copies={text} onClick={copy}>
      <Icon path={isCopied ? "M2 9l4 4 8-10" : "M6 6h8v8H6zM3 10H2V2h8v1"} />
      {children}
    </button>
  );
}

interface NameProps {
  id?: string | null;
  /** Without one it has no page here. */
  kind?: Kind | "transaction";
  chainId?: number | null;
  /** In full, with the explorer, and no link to its own page. */
  whole?: boolean;
  link?: string;
}

/** An address or hash, by its name if it has one. */
export function Name({ id, kind, chainId, whole, link }: NameProps) {
  const label = useLabel(id ?? "", chainId);
  const { byId, keyProject } = useIndex();
  const explorer = byId(chainId)?.explorer;
  const kept = useKept();
  if (!id) return <None />;
  const own = kind && kind !== "transaction" && !whole ? href(pathOf(kind, id, chainId), kept) : undefined;
  // These pages tell of all projects, so a customer gets a wallet's operations and no more.
  const isClosed = keyProject && (kind === "wallet" || kind === "paymaster" || kind === "bundle");
  const page = !isClosed ? (link ?? own) : kind === "wallet" ? href("/operations", { ...kept, sender: id }) : undefined;
  const shown = {
    title: id,
    class: whole || !label ? "mono" : undefined,
    children: <bdi>{whole ? id : (label ?? shorten(id))}</bdi>,
  };
  return (
    <span class="name">
      {page ? <a href={page} {...shown} /> : <span {...shown} />}
      {!(page && label) && <Copy text={id} what={shorten(id)} />}
      {explorer && !page && kind !== "operation" && (
        <a
          class="icon"
          href={`${explorer}/${id.length > 42 ? "tx" : "address"}/${id}`}
          target="_blank"
          rel="noreferrer"
          aria-label="Open in the explorer"
        >
          <Icon path="M9 2h5v5M14 2L7 9M12 10v4H2V4h4" />
        </a>
      )}
    </span>
  );
}

export function Amount({ wei, chainId, exact }: { wei?: string | null; chainId?: number | null; exact?: boolean }) {
  const { coinOf, inCoinsOf, decimalsOf } = useIndex();
  if (wei == null) return <None />;
  const coin = coinOf(chainId);
  return (
    <span title={`${wei} wei`}>
      {exact ? `${inUnits(wei, decimalsOf(chainId))} ${coin}` : coins(wei, inCoinsOf(chainId, wei), coin)}
    </span>
  );
}

interface TokenProps {
  amount: string | null;
  units: string | null;
  symbol: string | null;
  exact?: boolean;
}

/** In whole units where the token's decimals are known. */
export function TokenAmount({ amount, units, symbol, exact }: TokenProps) {
  if (amount === null) return <None />;
  const smallest = `${BigInt(amount).toLocaleString("en-US")} smallest units`;
  if (units === null) return <>{smallest}</>;
  return (
    <span title={smallest}>
      {exact ? units : decimal(Number(units))} <bdi>{symbol ?? "tokens"}</bdi>
    </span>
  );
}

export function Ago({ time }: { time: string | null }) {
  if (!time) return <None />;
  const seconds = (Date.now() - Date.parse(time)) / 1000;
  const isRecent = seconds > -60 && seconds < 86_400;
  return (
    <time dateTime={time} title={moment(time)}>
      {!isRecent ? moment(time) : seconds < 5 ? "just now" : `${duration(seconds)} ago`}
    </time>
  );
}

export const ChainName = ({ id }: { id?: number | null }) => <>{useIndex().nameOf(id)}</>;

export type Tone = "bad" | "warn" | "plain" | "good";

export function Badge({ tone = "plain", children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`badge ${tone}`}>{children}</span>;
}

/** Titles and their values. One whose value is missing is left out. */
export function Facts({ of }: { of: Record<string, ComponentChildren> }) {
  const given = Object.entries(of).filter(([, value]) => value != null && value !== false);
  return <dl class="facts">{given.map(([title, value]) => [<dt>{title}</dt>, <dd>{value}</dd>])}</dl>;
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

/** The parts of a page, by their titles and links. */
export function Tabs({ of }: { of: Record<string, string> }) {
  const isHere = (link: string) => link.split("?")[0]?.toLowerCase() === location.pathname.toLowerCase();
  return (
    <nav class="tabs" aria-label="Parts of this page">
      {Object.entries(of).map(([title, link]) => (
        <a href={link} aria-current={isHere(link) ? "page" : undefined}>
          {title}
        </a>
      ))}
    </nav>
  );
}
