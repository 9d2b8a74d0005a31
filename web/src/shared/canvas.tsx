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
  TimeScale,
  Tooltip,
} from "chart.js";
import "chartjs-adapter-luxon";
import { useEffect, useRef } from "preact/hooks";

Chart.register(BarController, BarElement, LineController, LineElement, PointElement);
Chart.register(CategoryScale, LinearScale, TimeScale, Filler, Legend, Tooltip);

const palette = [
  "#3f76e8",
  "#14a08a",
  "#d98314",
  "#9a6bdc",
  "#d9567f",
  "#3a9fc9",
  "#7f9a2b",
  "#8a93a3",
  "#b5533c",
  "#5c5fc4",
];
export const colour = (index: number) => palette[index % palette.length] ?? "";

/** An axis of UTC time, for points whose x is in milliseconds. */
export const timeAxis = (minUnit: "minute" | "hour" | "day" = "minute") =>
  ({
    type: "time",
    adapters: { date: { zone: "utc", locale: "en-US" } },
    time: {
      minUnit,
      tooltipFormat: minUnit === "day" ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm 'UTC'",
      displayFormats: { minute: "HH:mm", hour: "MMM d, HH:mm", day: "MMM d", week: "MMM d" },
    },
    grid: { display: false },
    ticks: { maxRotation: 0, autoSkipPadding: 24 },
  }) as const;

export type Config = ChartConfiguration<"bar" | "line", { x: number | string; y: number | null }[]>;

/** It is drawn again when the data or the colour scheme changes. */
export function Canvas({ config, about, tall }: { config: Config; about: string; tall?: boolean }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const scheme = matchMedia("(prefers-color-scheme: dark)");
    let chart: { destroy(): void } | undefined;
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
      Chart.defaults.set("plugins.legend", { align: "start", labels: { boxWidth: 9, boxHeight: 9 } });
      chart?.destroy();
      if (canvas.current) chart = new Chart(canvas.current, config);
    };
    draw();
    scheme.addEventListener("change", draw);
    return () => {
      scheme.removeEventListener("change", draw);
      chart?.destroy();
    };
  }, [JSON.stringify([config.type, config.data])]);
  return (
    <div class={tall ? "chart tall" : "chart"}>
      <canvas ref={canvas} role="img" aria-label={about} />
    </div>
  );
}
