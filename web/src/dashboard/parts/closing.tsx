import { DateTime } from "luxon";
import type { ComponentChildren } from "preact";
import { graphql } from "../../generated";
import type { DifferenceFragment as Difference } from "../../generated/graphql";
import { count, inCents, moment } from "../../shared/format";
import { Choice } from "../filter/controls";
import { BadLink, useChanges } from "../filter/url";
import { chainColumn, type Column, Table, textColumn } from "./table";
import { Badge } from "./values";

graphql(`
  fragment Difference on LineDifference {
    chainId
    project
    closed {
      operations
      billedUsd
    }
    now {
      operations
      billedUsd
    }
  }
`);

/** The month of the URL, or else the last, and its control. */
export function useMonth() {
  const recent = Array.from({ length: 48 }, (_, months) => DateTime.utc().minus({ months }).toISODate().slice(0, 7));
  const month = useChanges().query.month ?? recent[1] ?? "";
  if (!/^20\d\d-(0[1-9]|1[0-2])$/.test(month)) throw new BadLink(`A month is written as 2026-11, not as “${month}”.`);
  const choices = [...new Set([...recent, month])].map((m): [string, string] => [m, m]);
  return [month, <Choice name="month" label="Month" value={month} choices={choices} />] as const;
}

interface Month {
  complete: boolean;
  problems: string[];
  closedAt: string | null;
}

/** Whether a month is whole, and whether it can still change. */
export function Standing({ of, children }: { of: Month; children: ComponentChildren }) {
  return (
    <>
      <p>
        <Badge tone={of.complete ? "good" : "bad"}>{of.complete ? "Complete" : "Partial"}</Badge>{" "}
        <Badge tone={of.closedAt ? "good" : "warn"}>
          {of.closedAt ? `Closed ${moment(of.closedAt)}` : "Not closed"}
        </Badge>{" "}
        {children}
      </p>
      {of.problems.map((problem) => (
        <p class="notice alarm">{problem}</p>
      ))}
    </>
  );
}

const figures = ({ operations, billedUsd }: Difference["now"]) =>
  `${billedUsd === null ? "No price" : inCents(Number(billedUsd))} for ${count(operations)}`;

const columns: Column<Difference>[] = [
  chainColumn,
  textColumn("Project", (d) => d.project),
  textColumn("As closed", (d) => figures(d.closed), "number"),
  textColumn("As it would be now", (d) => figures(d.now), "number"),
];

/** It is no part of what was billed, and so is not printed. */
export function Differences({ of }: { of: Difference[] }) {
  if (!of.length) return null;
  return (
    <div class="unprinted">
      <h3>What today's data, projects and prices would change</h3>
      <Table rows={of} columns={columns} />
    </div>
  );
}
