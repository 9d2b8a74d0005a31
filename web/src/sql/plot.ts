import { colour, type Config, timeAxis } from "../shared/canvas";
import { compact, decimal, shorten } from "../shared/format";
import { baseType, type Grid, isNumber, type Row } from "./api";

export const kinds = { line: "Lines", bar: "Bars", stack: "Stacked bars" };

/** Columns go by name, so that settings outlast an edit of the query. A series is one of y for one value of by. */
export interface Settings {
  kind: string;
  x: string;
  y: string[];
  by: string[];
}

const maxSeries = 10; // there are no more colours
const maxGuessedBars = 100;
const period = /^(hour|day|week|month|year)$/;
const identifier = /(^|_)(id|block|number|position|index|nonce|key|version|decimals)$/;

const isTime = (type: string) => baseType(type).startsWith("Date");
const columnsOf = ({ columns, rows }: Grid) =>
  columns.map(({ name, type }, at) => ({ name, type, at, distinct: new Set(rows.map((row) => row[at])).size }));
type Column = ReturnType<typeof columnsOf>[number];
const countKeys = (rows: Row[], key: Column[]) =>
  new Set(rows.map((row) => JSON.stringify(key.map(({ at }) => row[at])))).size;

export const fits = ({ columns }: Grid, { kind, x, y, by }: Settings) =>
  Object.hasOwn(kinds, kind) && [x, ...y, ...by].every((name) => columns.some((column) => column.name === name));

/** Settings that give each row a point of its own. One row, a list of events or a long list gets none. */
export function guess(grid: Grid, query: string): Settings | undefined {
  const { rows } = grid;
  const columns = columnsOf(grid);
  const isAmount = ({ name, type }: Column) => isNumber(type) && !period.test(name) && !identifier.test(name);
  const amounts = columns.filter((column) => isAmount(column) && rows.some((row) => row[column.at] !== null));
  const order = /.*\border\s+by\b(.*)/is.exec(query)?.[1]?.split(/\W+/) ?? [];
  const y = amounts.find(({ name }) => order.includes(name)) ?? amounts[0];

  const keys = columns.filter((column) => !isAmount(column) && column.distinct > 1);
  keys.sort((a, b) => b.distinct - a.distinct);
  const chain = keys.find(({ name }) => name === "chain_id");
  const steps = keys.find(({ name, type }) => isNumber(type) && period.test(name));
  const time = keys.find(({ type }) => isTime(type));
  const label = keys.find(({ name, at }) => name === "label" && rows.every((row) => row[at]));
  const x = steps ?? time ?? label ?? keys.find((key) => key !== chain) ?? chain;
  if (!x || !y) return;

  // Chains are always kept apart, since their coins differ.
  const by = chain && chain !== x ? [chain] : [];
  const hasSeconds = x === time && rows.some((row) => /:\d\d:(?!00)/.test(row[x.at] ?? ""));
  if (hasSeconds && keys.length > by.length + 1) return;
  for (const key of keys) if (countKeys(rows, [x, ...by, key]) > countKeys(rows, [x, ...by])) by.push(key);
  const kind = (x === steps || x === time) && x.distinct > 3 ? "line" : "bar";
  if (countKeys(rows, [x, ...by]) < rows.length || (kind === "bar" && x.distinct > maxGuessedBars)) return;
  return { kind, x: x.name, y: [y.name], by: by.map(({ name }) => name) };
}

interface Point {
  x: number | string;
  y: number | null;
  cell: string;
}

const brief = (text: string) => (/^0x\w{20,}$/.test(text) ? shorten(text) : text.replace(/(?<=^.{28}).{2,}/s, "…"));
const tick = (value: number | string, _: number, all: { value: number }[]) =>
  value && all.some((other) => Math.abs(other.value) >= 1e12) ? Number(value).toExponential() : compact(Number(value));
const amount = (cell: string) => (/^-?\d+$/.test(cell) ? BigInt(cell).toLocaleString("en") : decimal(Number(cell)));
const size = (points: Point[]) => points.reduce((sum, { y }) => sum + Math.abs(y ?? 0), 0);

/** The chart, and what its reader should be told. Rows are never added up. */
export function plot(grid: Grid, settings: Settings): { config?: Config; note?: string } {
  const columns = columnsOf(grid);
  const named = (names: string[]) => names.flatMap((name) => columns.find((column) => column.name === name) ?? []);
  const [[x], values, by] = [named([settings.x]), named(settings.y), named(settings.by)];
  if (!x || values.length === 0) return { note: "Choose a value to draw." };
  if (countKeys(grid.rows, [x, ...by]) < grid.rows.length)
    return { note: `Several rows have the same ${x.name}. Choose more columns for the series, or group the rows.` };

  const overTime = isTime(x.type);
  const isLine = settings.kind === "line";
  const isScale = overTime || (isLine && isNumber(x.type));
  const rows = isScale ? grid.rows.filter((row) => row[x.at] !== null) : grid.rows;
  const place = (cell: string) => (overTime ? Date.parse(cell) : isScale ? Number(cell) : cell);
  const series = new Map<string, { label: string; data: Point[] }>();
  for (const row of rows) {
    const parts = by.map(({ name, type, at }) => {
      const cell = row[at];
      return !cell ? `no ${name}` : isNumber(type) || type === "Bool" ? `${name} ${cell}` : cell;
    });
    for (const { name, at } of values) {
      const words = values.length > 1 || by.length === 0 ? [...parts, name] : parts;
      const key = JSON.stringify(words);
      const cell = row[at] ?? "";
      if (!series.has(key)) series.set(key, { label: words.map(brief).join(" · "), data: [] });
      series.get(key)?.data.push({ x: place(row[x.at] ?? "NULL"), y: cell ? Number(cell) : null, cell });
    }
  }
  const shown = [...series.values()];
  if (shown.length > maxSeries) shown.sort((a, b) => size(b.data) - size(a.data)).splice(maxSeries);
  if (isScale) for (const { data } of shown) data.sort((a, b) => Number(a.x) - Number(b.x));

  const stacked = settings.kind === "stack";
  const labels = isScale ? undefined : [...new Set(rows.map((row) => row[x.at] ?? "NULL"))];
  const title = (text: string) => ({ display: true, text });
  const times = timeAxis(baseType(x.type).startsWith("DateTime") ? "minute" : "day");
  const isMonthly = rows.every((row) => row[x.at]?.endsWith("-01"));
  const across = overTime
    ? { ...times, time: { ...times.time, unit: isMonthly && ("month" as const) } }
    : labels
      ? { grid: { display: false }, ticks: { callback: (i: number | string) => brief(labels[Number(i)] ?? "") } }
      : ({ type: "linear", title: title(x.name), ticks: { precision: 0 } } as const);
  const config: Config = {
    type: isLine ? "line" : "bar",
    data: {
      labels,
      datasets: shown.map((own, i) => ({
        ...own,
        stack: stacked ? "all" : `${i}`,
        borderColor: colour(i),
        backgroundColor: colour(i),
        borderWidth: isLine ? 2 : 0,
        pointRadius: own.data.length > 60 ? 0 : 2.5,
        maxBarThickness: 44,
        skipNull: true,
      })),
    },
    options: {
      interaction: { mode: "nearest", axis: "x", intersect: false },
      plugins: {
        legend: { display: by.length > 0 || values.length > 1 },
        tooltip: { callbacks: { label: ({ dataset, raw }) => `${dataset.label}: ${amount((raw as Point).cell)}` } },
      },
      scales: {
        x: { ...across, stacked },
        y: {
          stacked,
          beginAtZero: true,
          title: title(settings.y.join(", ")),
          ticks: { maxTicksLimit: 6, callback: tick },
        },
      },
    },
  };
  return { config, note: series.size > maxSeries ? `The ${maxSeries} largest of ${series.size} series.` : undefined };
}
