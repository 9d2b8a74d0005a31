import { DateTime } from "luxon";
import type { Interval } from "../../generated/graphql";

export interface Span {
  since?: string | null;
  until?: string | null;
}

export const utc = (time: string) => DateTime.fromISO(time, { zone: "utc" });
export const iso = (time: DateTime) => time.toISO({ suppressMilliseconds: true }) ?? "";

type Preset = [title: string, span: (now: DateTime) => DateTime[]];

/** So many whole days, and today. */
const lastDays = (days: number): Preset => [`Last ${days} days`, (now) => [now.startOf("day").minus({ days })]];

export const presets = {
  today: ["Today", (now) => [now.startOf("day")]],
  yesterday: ["Yesterday", (now) => [now.startOf("day").minus({ days: 1 }), now.startOf("day")]],
  "24h": ["Last 24 hours", (now) => [now.startOf("hour").minus({ hours: 24 })]],
  "7d": lastDays(7),
  "30d": lastDays(30),
  "90d": lastDays(90),
  "1y": lastDays(365),
  "this-week": ["This week", (now) => [now.startOf("week")]],
  "this-month": ["This month", (now) => [now.startOf("month")]],
  "last-month": ["Last month", (now) => [now.startOf("month").minus({ months: 1 }), now.startOf("month")]],
  "this-year": ["This year", (now) => [now.startOf("year")]],
  all: ["All time", () => []],
} satisfies Record<string, Preset>;

export type Range = keyof typeof presets;

export const isRange = (text: string): text is Range => Object.hasOwn(presets, text);

export function spanOf(range: Range): Span {
  const [since, until] = presets[range][1](DateTime.utc()).map(iso);
  return { since, until };
}

export const isMidnight = (time: string) => time.endsWith("T00:00:00Z");

/** The last day that has anything before this time. */
export const dayBefore = (time: string) => iso(utc(time).minus({ seconds: 1 })).slice(0, 10);

/** Both ends are included. */
export function datesOf({ since, until }: Span): string {
  if (!since && !until) return "all time";
  const clock = (time: string) => `${time.slice(0, 10)} ${time.slice(11, 16)}`;
  const from = !since ? "the start" : isMidnight(since) ? since.slice(0, 10) : clock(since);
  const to = !until ? "now" : isMidnight(until) ? dayBefore(until) : clock(until);
  return from === to ? from : `${from} to ${to}`;
}

export const daysIn = ({ since, until }: Span) =>
  since ? ((until ? Date.parse(until) : Date.now()) - Date.parse(since)) / 86_400_000 : Infinity;

export function intervalOf(span: Span): Interval {
  return daysIn(span) <= 3 ? "HOUR" : daysIn(span) <= 370 ? "DAY" : "WEEK";
}

export const endOf = (start: string, interval: Interval) => iso(utc(start).plus({ [interval.toLowerCase()]: 1 }));

/** The part of a period that lies within a span. */
export function within({ since, until }: Span, start: string, interval: Interval): Span {
  const end = endOf(start, interval);
  return { since: since && since > start ? since : start, until: until && until < end ? until : end };
}
