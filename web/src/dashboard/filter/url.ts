import { useLocation } from "preact-iso/router";
import type { Group, OperationFilter } from "../../generated/graphql";
import { useIndex } from "../api/chains";
import { type Field, type FieldName, fieldNames, fields } from "./fields";
import { isMidnight, iso, isRange, presets, type Range, type Span, spanOf, utc } from "./range";

export type Where = OperationFilter;
export type Parameters = Record<string, string | undefined>;

/** Narrows a filter to the operations that have no app, no bundler or the like. */
export const without = (where: Where, group: Group): Where => ({
  ...where,
  unknown: [where.unknown ?? [], group].flat(),
});

/** What is wrong with the page's address. It is told once, in place of the page. */
export class BadLink extends Error {}

export function parsed<Value>(field: Field<Value>, text: string): Value {
  const value = field.parse(text.trim());
  if (value === undefined) throw new BadLink(`${field.title} must be ${field.wants}, but is “${text}”.`);
  return value;
}

export function useChainField(): Field<number> {
  const ids = useIndex().chains.map(({ id }) => id);
  return {
    title: "The chain",
    wants: `one that is indexed here (${ids.join(", ")})`,
    parse: (text) => ids.find((id) => `${id}` === text),
  };
}

const time = (title: string): Field<string> => ({
  title,
  wants: "a date such as 2026-11-30",
  parse: (text) => (/^(19[7-9]|20\d)\d-/.test(text) && iso(utc(text).startOf("second"))) || undefined,
});

const range: Field<Range> = {
  title: "The range",
  wants: `one of ${Object.keys(presets).join(", ")}`,
  parse: (text) => (isRange(text) ? text : undefined),
};

function readSpan(query: Parameters, usual: Range): { span: Span; range?: Range } {
  if (!query.since && !query.until) {
    const chosen = query.range ? parsed(range, query.range) : usual;
    return { span: spanOf(chosen), range: chosen };
  }
  const since = query.since && parsed(time("The start"), query.since);
  const until = query.until && parsed(time("The end"), query.until);
  if (since && until && since >= until) throw new BadLink("Its range ends before it begins.");
  return { span: { since: since || undefined, until: until || undefined } };
}

interface Options {
  /** What the page is about, which no control changes. */
  fixed?: Where;
  /** The range unless the URL has one, or null if time does not apply. */
  usual?: Range | null;
  /** The further filters that apply. */
  names?: FieldName[];
  /** Its rows outlast --keep, as the ledger does. */
  isKept?: boolean;
}

export type Filter = ReturnType<typeof useFilter>;

/** The filter of the URL, as far as it applies to a page. Its controls show just that much. */
export function useFilter({ fixed = {}, usual = "30d", names = fieldNames, isKept }: Options = {}) {
  const query: Parameters = useLocation().query;
  const chain = useChainField();
  const { projects, chains } = useIndex();
  const free = names.filter((name) => !(name in fixed));
  const set = free.filter((name) => query[name]);
  const chosen: Where = Object.fromEntries(set.map((name) => [name, parsed<unknown>(fields[name], query[name] ?? "")]));
  if (chosen.project && !projects.includes(chosen.project))
    throw new BadLink(`There is no project “${chosen.project}”. The projects are ${projects.join(", ")}.`);
  const chainIds = fixed.chainIds ?? query.chain?.split(",").map((text) => parsed(chain, text));
  let { span, range } = usual ? readSpan(query, usual) : { span: {} as Span, range: undefined };
  const border = usual && !isKept ? chains[0]?.droppedBefore : undefined;
  const reachesDropped = () => border && (span.since ?? "") < border;
  if (reachesDropped() && !query.range && !query.since && !query.until) [span, range] = [{ since: border }, undefined];
  const where: Where = { chainIds, ...span, ...chosen, ...fixed };
  const droppedBefore = reachesDropped() && shortTime(border);
  return { where, range, free, set, droppedBefore, hasChain: !fixed.chainIds, hasTime: usual !== null };
}

export function href(path: string, parameters: Parameters): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return given.length ? `${path}?${new URLSearchParams(given)}` : path;
}

/** The chain and the range, which go along to other pages. */
export function useKept(): Parameters {
  const { chain, range, since, until } = useLocation().query;
  return { chain, range, since, until };
}

export const shortTime = (time?: string | null) => (time && isMidnight(time) ? time.slice(0, 10) : time || undefined);

/** Makes links that hold the whole of a filter. A span that the page has as a preset stays one. */
export function useFilterLink() {
  const { range = "30d" }: Parameters = useLocation().query;
  const candidates = [...(isRange(range) ? [range] : []), "all" as const];
  return (path: string, { chainIds, since, until, ...rest }: Where, more: Parameters = {}) => {
    const preset = candidates.find((name) => spanOf(name).since == since && spanOf(name).until == until);
    const span = preset ? { range: preset } : { since: shortTime(since), until: shortTime(until) };
    const texts = Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, value?.toString()]));
    return href(path, { chain: chainIds?.toString(), ...span, ...texts, ...more });
  };
}

/** A place in a list means nothing once the list is another. */
const isPlace = (name: string) => name === "after" || name === "page";

/** The page's own URL with some changes. */
export function useChanges() {
  const { path, query, route } = useLocation();
  const link = (changes: Parameters) => {
    const isPaging = Object.keys(changes).every(isPlace);
    const kept = Object.entries(query).filter(([name]) => isPaging || !isPlace(name));
    return href(path, { ...Object.fromEntries(kept), ...changes });
  };
  return { query: query as Parameters, link, change: (changes: Parameters) => route(link(changes)) };
}

/** A choice that is held in the URL. The first is the default. */
export function useChoice<Value extends string>(name: string, values: readonly Value[]): Value {
  const text: string | undefined = useLocation().query[name];
  const value = values.find((value) => value === (text || values[0]));
  if (value === undefined) throw new BadLink(`Its “${name}” must be one of ${values.join(", ")}, but is “${text}”.`);
  return value;
}
