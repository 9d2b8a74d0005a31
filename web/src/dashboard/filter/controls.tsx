import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { shorten } from "../../shared/format";
import { useIndex } from "../api/chains";
import { useLabel } from "../api/labels";
import { type FieldName, fields } from "./fields";
import { datesOf, dayBefore, endOf, presets } from "./range";
import { type Filter, shortTime, useChanges } from "./url";

interface SelectProps {
  label: string;
  value: string;
  choices: [value: string, words: string][];
  choose: (value: string) => void;
}

function Select({ label, value, choices, choose }: SelectProps) {
  return (
    <select aria-label={label} value={value} onChange={(event) => choose(event.currentTarget.value)}>
      {choices.map(([value, words]) => (
        <option key={value} value={value}>
          {words}
        </option>
      ))}
    </select>
  );
}

/** A select for one parameter of the URL. */
export function Choice({ name, ...props }: { name: string } & Omit<SelectProps, "choose">) {
  const { change } = useChanges();
  return <Select {...props} choose={(value) => change({ [name]: value })} />;
}

function ChainChoice() {
  const { chains, nameOf } = useIndex();
  const { chain = "" } = useChanges().query;
  const texts = [...new Set([...chains.map(({ id }) => `${id}`), chain])].filter(Boolean);
  const namesOf = (text: string) => text.split(",").map(Number).map(nameOf).join(", ");
  const choices = texts.map((text): [string, string] => [text, namesOf(text)]);
  return <Choice name="chain" label="Chain" value={chain} choices={[["", "All chains"], ...choices]} />;
}

function Dates({ filter: { where } }: { filter: Filter }) {
  const { change } = useChanges();
  const apply = (event: SubmitEvent) => {
    event.preventDefault();
    const [first, last] = [...new FormData(event.currentTarget as HTMLFormElement).values()].map(String);
    const [since, to] = first && last && first > last ? [last, first] : [first, last];
    change({ range: since || to ? "" : "all", since, until: to && shortTime(endOf(to, "DAY")) });
  };
  const limits = { type: "date", min: "1970-01-01", max: "2098-12-31" } as const;
  return (
    <form class="choices" onSubmit={apply} key={datesOf(where)}>
      <input {...limits} name="first" aria-label="First day" defaultValue={where.since?.slice(0, 10)} />
      to
      <input {...limits} name="last" aria-label="Last day" defaultValue={where.until ? dayBefore(where.until) : ""} />
      <button>Apply</button>
    </form>
  );
}

function RangeChoice({ filter }: { filter: Filter }) {
  const { change } = useChanges();
  const { since, until } = filter.where;
  const choices = Object.entries(presets).map(([name, [title]]): [string, string] => [name, title]);
  const today = new Date().toISOString().slice(0, 10);
  const choose = (range: string) =>
    change(
      range ? { range, since: "", until: "" } : { range, since: shortTime(since) ?? today, until: shortTime(until) },
    );
  return (
    <>
      <Select label="Range" value={filter.range ?? ""} choices={[...choices, ["", "Other dates…"]]} choose={choose} />
      {!filter.range && <Dates filter={filter} />}
      {(since || until) && <span class="faint">{datesOf(filter.where)}, UTC</span>}
    </>
  );
}

export function Chip({ name, title, children }: { name: string; title: string; children: ComponentChildren }) {
  const { link } = useChanges();
  return (
    <span class="chip">
      <span>
        <span class="faint">{title}</span> <bdi>{children}</bdi>
      </span>
      <a href={link({ [name]: "" })} aria-label={`Remove the filter ${title}`}>
        ×
      </a>
    </span>
  );
}

function FieldChip({ name, text }: { name: FieldName; text: string }) {
  const { title, choices } = fields[name];
  const label = useLabel(/^0x[0-9a-f]{40}$/.test(text) ? text : "");
  const words = choices && text.split(",").map((value) => choices[value] ?? value);
  return (
    <Chip name={name} title={title}>
      <span title={text}>{words?.join(", ") ?? label ?? (/^0x.{40}/.test(text) ? shorten(text) : text)}</span>
    </Chip>
  );
}

function AddFilter({ names }: { names: FieldName[] }) {
  const { change } = useChanges();
  const { projects } = useIndex();
  const [name, setName] = useState<FieldName>();
  const field = name && fields[name];
  const choices = name === "project" ? projects.map((p) => [p, p]) : field?.choices && Object.entries(field.choices);
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    const form = event.currentTarget as HTMLFormElement;
    if (!name) return;
    change({ [name]: field?.parse(`${new FormData(form).get("value")}`.trim())?.toString() });
    setName(undefined);
    form.querySelector("select")?.focus();
  };
  const validate = (input: HTMLInputElement) =>
    input.setCustomValidity(field?.parse(input.value.trim()) === undefined ? `Enter ${field?.wants}.` : "");
  return (
    <form class="choices" onSubmit={add}>
      <Select
        label="Add a filter"
        value={name ?? ""}
        choices={[["", "Add a filter…"], ...names.map((name): [string, string] => [name, fields[name].title])]}
        choose={(value) => setName(names.find((name) => name === value))}
      />
      {field && choices && (
        <select name="value" aria-label={field.title} key={name}>
          {choices.map(([value, words]) => (
            <option value={value}>{words}</option>
          ))}
        </select>
      )}
      {field && !choices && (
        <input
          name="value"
          key={name}
          aria-label={field.title}
          placeholder={field.wants}
          required
          onInput={(event) => validate(event.currentTarget)}
        />
      )}
      {field && <button class="primary">Add</button>}
    </form>
  );
}

/** The controls of a filter. They apply to all that follows them on the page. */
export function Controls({ filter, children }: { filter: Filter; children?: ComponentChildren }) {
  const { chains } = useIndex();
  const { link } = useChanges();
  return (
    <div class="controls" role="group" aria-label="Filter">
      {filter.hasChain && chains.length > 1 && <ChainChoice />}
      {filter.hasTime && <RangeChoice filter={filter} />}
      {children}
      {filter.set.map((name) => (
        <FieldChip key={name} name={name} text={`${filter.where[name]}`} />
      ))}
      {filter.free.length > 0 && <AddFilter names={filter.free} />}
      {filter.droppedBefore && (
        <p class="notice">
          Operations before {filter.droppedBefore} have been dropped (--keep). Some daily totals still count them, but
          no list has them. <a href={link({ range: "", since: filter.droppedBefore, until: "" })}>Start on that day</a>
        </p>
      )}
    </div>
  );
}
