import type { ComponentChildren } from "preact";
import { type Asked, Refusal } from "../api/ask";

export interface Framing {
  title: string;
  half?: boolean;
  /** Beside the title. */
  tools?: ComponentChildren;
}

interface Props<Data> extends Framing {
  asked: Asked<Data>;
  children: (data: Data) => ComponentChildren;
  /** It stays through loading and errors, and so keeps the focus. */
  footer?: ComponentChildren;
}

export function Failure({ asked }: { asked: Asked<unknown> }) {
  if (!asked.error) return null;
  // The filter's notice has the cure, and trying again is none.
  if (asked.error instanceof Refusal && asked.error.code === "DROPPED")
    return <p class="state">This needs operations that have been dropped.</p>;
  return (
    <p class="notice alarm" role="alert">
      {asked.data ? <b>Not up to date. </b> : ""}
      {asked.error.message} <button onClick={asked.retry}>Try again</button>
    </p>
  );
}

export function Incomplete({ problems }: { problems: string[] }) {
  if (!problems.length) return null;
  return (
    <details class="incomplete">
      <summary>Not complete: see why</summary>
      {problems.map((problem) => (
        <p>{problem}</p>
      ))}
    </details>
  );
}

/** The box around an answer, with what it lacks, and its states of loading and failure. */
export function Panel<Data>({ title, half, tools, asked, children, footer }: Props<Data>) {
  const classes = ["panel", half && "half", asked.error && "stale"].filter(Boolean).join(" ");
  return (
    <section class={classes} aria-label={title} aria-busy={asked.isBusy}>
      <header>
        <h2>{title}</h2>
        {tools}
        <a class="quiet" href={asked.playground} aria-label={`Open the query of ${title}`}>
          Query
        </a>
      </header>
      <Failure asked={asked} />
      <Incomplete problems={asked.problems} />
      <div class="body">{asked.data ? children(asked.data) : !asked.error && <p class="state">Loading…</p>}</div>
      {footer}
    </section>
  );
}
