import {
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
} from "chart.js";
import { useEffect, useRef } from "preact/hooks";
import { type Bucket, type Stats, useQuery } from "./api";
import { compact, period } from "../shared/format";
import { Frame, type Source } from "./panel";
import { useFilter } from "./place";

Chart.register(
  BarController,
  BarElement,
  CategoryScale,
  Filler,
  Legend,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  Tooltip,
);

const palette = ["#3f76e8", "#14a08a", "#d98314", "#9a6bdc", "#d9567f", "#3a9fc9", "#7f9a2b", "#8a93a3"];
export const colour = (index: number) => palette[index % palette.length] ?? "";

export function Canvas({
  config,
  about,
  tall,
}: {
  config: ChartConfiguration<"bar" | "line">;
  about: string;
  tall?: boolean;
}) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    let chart: Chart | undefined;
    const draw = () => {
      const style = getComputedStyle(document.body);
      Chart.defaults.set({
        color: style.getPropertyValue("--faint"),
        font: { family: style.fontFamily },
        animation: false,
        maintainAspectRatio: false,
      });
      Chart.defaults.set("scale", {
        grid: { color: style.getPropertyValue("--line"), drawTicks: false },
        ticks: { padding: 6, color: style.getPropertyValue("--faint") },
        border: { display: false },
      });
      Chart.defaults.set("plugins.legend", { align: "end", labels: { boxWidth: 9, boxHeight: 9 } });
      chart?.destroy();
      if (canvas.current) chart = new Chart(canvas.current, config);
    };
    draw();
    scheme.addEventListener("change", draw);
    return () => {
      scheme.removeEventListener("change", draw);
      chart?.destroy();
    };
  }, [JSON.stringify(config.data)]);
  return (
    <div class={tall ? "chart tall" : "chart"}>
      <canvas ref={canvas} role="img" aria-label={about} />
    </div>
  );
}

interface SeriesProps extends Omit<Source, "query" | "variables"> {
  fields: string;
  /** Further arguments of operationStats. */
  split?: string;
  where?: object;
  type: "bar" | "line";
  /** The named values of one bucket. */
  values: (bucket: Bucket, all: Bucket[]) => Record<string, number | null>;
  format: (value: number) => string;
  tick?: (value: number) => string;
}

/** A time series. Bars are stacked, so amounts in different coins must be lines. */
export function SeriesPanel(props: SeriesProps) {
  const filter = useFilter();
  const { interval } = filter;
  const variables = { where: { ...filter.where, ...props.where }, interval };
  const query = `query ($where: OperationFilter, $interval: Interval) {
  stats: operationStats(where: $where, interval: $interval${props.split ? `, ${props.split}` : ""}) {
    start complete ${props.fields}
  }
}`;
  const result = useQuery<Stats>(query, variables);
  const buckets = result.data?.stats ?? [];
  const starts = [...new Set(buckets.map((bucket) => bucket.start))];
  const lines = new Map<string, (number | null)[]>();
  for (const bucket of buckets) {
    for (const [name, value] of Object.entries(props.values(bucket, buckets))) {
      const line = lines.get(name) ?? starts.map(() => null);
      line[starts.indexOf(bucket.start)] = value;
      lines.set(name, line);
    }
  }
  const partial = new Set(buckets.filter((bucket) => !bucket.complete).map((bucket) => bucket.start));
  const stacked = props.type === "bar";
  const config: ChartConfiguration<"bar" | "line"> = {
    type: props.type,
    data: {
      labels: starts.map((start) => period(start, interval)),
      datasets: [...lines].map(([label, data], i) => ({
        label,
        data,
        borderColor: colour(i),
        backgroundColor: colour(i),
        borderWidth: stacked ? 0 : 2,
        pointRadius: starts.length < 40 ? 2 : 0,
        maxBarThickness: 44,
      })),
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: {
        x: { stacked, grid: { display: false }, ticks: { maxRotation: 0, autoSkipPadding: 18 } },
        y: {
          stacked,
          beginAtZero: true,
          ticks: { maxTicksLimit: 5, callback: (value) => (props.tick ?? compact)(Number(value)) },
        },
      },
      plugins: {
        tooltip: {
          callbacks: {
            label: (item) => `${item.dataset.label}: ${props.format(Number(item.raw))}`,
            footer: ([item]) => (partial.has(starts[item?.dataIndex ?? 0] ?? "") ? "Only partly indexed" : ""),
          },
        },
      },
    },
  };
  const cells = [
    ["Start", ...lines.keys()],
    ...starts.map((start, i) => [start, ...[...lines.values()].map((line) => line[i])]),
  ];
  return (
    <Frame {...props} query={query} variables={variables} result={result} cells={cells}>
      {() =>
        [...lines.values()].flat().some(Boolean) ? (
          <Canvas config={config} about={`${props.title} over time. The CSV has its numbers.`} />
        ) : (
          <p class="state">Nothing in this time range.</p>
        )
      }
    </Frame>
  );
}
