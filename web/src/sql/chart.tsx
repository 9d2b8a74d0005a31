import type { ChartConfiguration } from "chart.js";
import { useState } from "preact/hooks";
import { Canvas, colour } from "../shared/canvas";
import { baseType, type Grid, isNumber } from "./api";

const maxSeries = 8;
const maxLabels = 1000;
const none = -1;
const short = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const tick = (value: number) => (Math.abs(value) >= 1e15 ? value.toExponential(1) : short.format(value));

interface Axes {
  x: number;
  y: number;
  split: number;
}

/** Chains are kept apart, since their coins differ. */
function guessAxes({ columns }: Grid): Axes {
  const chain = columns.findIndex(({ name }) => name === "chain_id");
  const x = Math.max(
    0,
    columns.findIndex(({ type }) => !isNumber(type)),
  );
  const y = columns.findIndex(({ type }, i) => i !== x && i !== chain && isNumber(type));
  return { x, y, split: chain === x ? none : chain };
}

/** The chart's data, or why there is none. Rows are never added up or left out. */
function plot({ columns, rows }: Grid, { x, y, split }: Axes) {
  if (y === none) return "Choose a column of numbers as the value.";
  const labels = [...new Set(rows.map((row) => row[x] ?? "NULL"))];
  if (labels.length > maxLabels) return `A chart shows at most ${maxLabels} labels. Group the rows, or add a LIMIT.`;
  const overTime = baseType(columns[x]?.type ?? "").startsWith("Date");
  if (overTime) labels.sort();
  const series = new Map<string, Map<string, number | null>>();
  for (const row of rows) {
    const name = split === none ? (columns[y]?.name ?? "") : `${columns[split]?.name} ${row[split] ?? "NULL"}`;
    const label = row[x] ?? "NULL";
    const points = series.get(name) ?? new Map<string, number | null>();
    if (points.has(label))
      return `Several rows have the label ${label}. Choose another label or series, or group the rows.`;
    points.set(label, row[y] === null ? null : Number(row[y]));
    series.set(name, points);
  }
  if (series.size > maxSeries) return `A chart shows at most ${maxSeries} series. Choose another column for them.`;
  const datasets = [...series].map(([label, points], i) => ({
    label,
    data: labels.map((at) => points.get(at) ?? null),
    borderColor: colour(i),
    backgroundColor: colour(i),
    borderWidth: 2,
    maxBarThickness: 44,
  }));
  const shorten = (label = "") => (label.length > 22 ? `${label.slice(0, 12)}…` : label);
  const config: ChartConfiguration<"bar" | "line"> = {
    type: overTime ? "line" : "bar",
    data: { labels, datasets },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: {
          grid: { display: false },
          ticks: { maxRotation: 0, autoSkipPadding: 18, callback: (i) => shorten(labels[Number(i)]) },
        },
        y: { beginAtZero: true, ticks: { maxTicksLimit: 5, callback: (value) => tick(Number(value)) } },
      },
    },
  };
  return config;
}

export function GridChart({ grid }: { grid: Grid }) {
  const [axes, setAxes] = useState(() => guessAxes(grid));
  const choice = (title: string, axis: keyof Axes) => (
    <label class="faint">
      {title}{" "}
      <select value={axes[axis]} onChange={(event) => setAxes({ ...axes, [axis]: Number(event.currentTarget.value) })}>
        {axis !== "x" && <option value={none}>none</option>}
        {grid.columns.map(({ name, type }, i) => (axis !== "y" || isNumber(type)) && <option value={i}>{name}</option>)}
      </select>
    </label>
  );
  const config = plot(grid, axes);
  return (
    <section class="panel" aria-label="Chart">
      <header>
        <h2>Chart</h2>
      </header>
      <div class="choices">
        {choice("Label", "x")}
        {choice("Value", "y")}
        {choice("Series", "split")}
      </div>
      {typeof config === "string" ? (
        <p class="state">{config}</p>
      ) : (
        <Canvas config={config} about="The result as a chart. The table has its numbers." />
      )}
    </section>
  );
}
