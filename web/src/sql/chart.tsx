import { useMemo } from "preact/hooks";
import { Canvas } from "../shared/canvas";
import { type Grid, isNumber } from "./api";
import { fits, guess, kinds, plot, type Settings } from "./plot";

interface Props {
  grid: Grid;
  query: string;
  /** What the reader chose, perhaps for another result. */
  chosen?: Settings;
  choose: (settings: Settings) => void;
}

export function GridChart({ grid, query, chosen, choose }: Props) {
  const settings = useMemo(() => (chosen && fits(grid, chosen) ? chosen : guess(grid, query)), [grid, chosen]);
  const chart = useMemo(() => settings && plot(grid, settings), [grid, settings]);
  const names = grid.columns.map(({ name }) => name);
  const numbers = grid.columns.filter(({ type }) => isNumber(type)).map(({ name }) => name);
  if (grid.rows.length === 0 || names.length < 2 || numbers.length === 0) return null;
  if (!settings || !chart)
    return (
      <div>
        <button onClick={() => choose({ kind: "bar", x: names[0] ?? "", y: numbers.slice(-1), by: [] })}>
          Make a chart
        </button>
      </div>
    );

  const { kind, x, y, by } = settings;
  const others = (all: string[], taken: string[]) => all.filter((name) => !taken.includes(name));
  const moveX = (name: string) => choose({ kind, x: name, y: others(y, [name]), by: others(by, [name]) });
  const boxes = (title: string, part: "y" | "by", offered: string[]) =>
    offered.length > 0 && (
      <div class="choices" role="group" aria-label={title}>
        <span class="faint">{title}</span>
        {offered.map((name) => {
          const checked = settings[part].includes(name);
          const next = checked ? others(settings[part], [name]) : [...settings[part], name];
          return (
            <label key={name}>
              <input
                type="checkbox"
                name={name}
                checked={checked}
                onChange={() => choose({ ...settings, [part]: next })}
              />
              {name}
            </label>
          );
        })}
      </div>
    );
  return (
    <section class="panel sql-chart" aria-label="Chart">
      <div class="choices">
        <h2>Chart</h2>
        <select
          aria-label="Kind"
          value={kind}
          onChange={(event) => choose({ ...settings, kind: event.currentTarget.value })}
        >
          {Object.entries(kinds).map(([value, title]) => (
            <option value={value}>{title}</option>
          ))}
        </select>
        <label>
          <span class="faint">along</span>
          <select value={x} onChange={(event) => moveX(event.currentTarget.value)}>
            {names.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        </label>
      </div>
      {boxes("Values", "y", others(numbers, [x, ...by]))}
      {boxes("A series for each", "by", others(names, [x, ...y]))}
      {chart.config && <Canvas tall config={chart.config} about={`${y.join(", ")} by ${[x, ...by].join(", ")}`} />}
      {chart.note && <p class={chart.config ? "faint" : "state"}>{chart.note}</p>}
    </section>
  );
}
