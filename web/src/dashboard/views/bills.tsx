import { graphql } from "../../generated";
import type { BilledOperationsQuery, BillQuery } from "../../generated/graphql";
import { count, inCents } from "../../shared/format";
import { ask, useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { Choice } from "../filter/controls";
import { datesOf, within } from "../filter/range";
import { useChanges } from "../filter/url";
import { Differences, Standing, useMonth } from "../parts/closing";
import { Export, exportPageSize } from "../parts/export";
import { Panel } from "../parts/panel";
import { type Column, Table } from "../parts/table";
import { Amount, ChainName, Heading, Name } from "../parts/values";

const question = graphql(`
  query Bill($project: String!, $month: String!) {
    bill(project: $project, month: $month, partial: true) {
      complete
      problems
      notes
      closedAt
      billedUsd
      lines {
        chainId
        paymaster
        operations
        failedOperations
        spend
        costUsd
        markupPercent
        billedUsd
      }
      differences {
        ...Difference
      }
    }
  }
`);

const operationsQuestion = graphql(`
  query BilledOperations($project: String!, $month: String!, $first: Int!, $after: String, $counts: Boolean!) {
    page: billedOperations(project: $project, month: $month, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        blockNumber
        userOpHash
        sender
        paymaster
        success
        paymentType
        actualGasCost
        usdPrice
        costUsd
      }
      pageInfo {
        ...Place
      }
    }
  }
`);

type Answer = BillQuery["bill"];
/** The total has no chain. */
type Line = Pick<Answer["lines"][number], "operations" | "failedOperations" | "billedUsd"> &
  Partial<Answer["lines"][number]>;

const centsOf = (usd: string | null | undefined) => (usd == null ? "No price" : inCents(Number(usd)));

const columns: Column<Line>[] = [
  { title: "Chain", show: ({ chainId }) => (chainId ? <ChainName id={chainId} /> : "Total") },
  { title: "Paymaster", show: ({ paymaster, chainId }) => paymaster && <Name id={paymaster} chainId={chainId} /> },
  { title: "Operations", style: "number", show: (line) => count(line.operations) },
  { title: "Of them failed", style: "number", show: (line) => count(line.failedOperations) },
  { title: "Gas", style: "number", show: (line) => line.spend && <Amount exact wei={line.spend} {...line} /> },
  {
    title: "Cost",
    style: "number",
    show: ({ chainId, costUsd }) => chainId && <span title={costUsd ?? undefined}>{centsOf(costUsd)}</span>,
  },
  { title: "Markup", style: "number", show: ({ markupPercent }) => markupPercent && `${markupPercent}%` },
  { title: "Billed", style: "number", show: (line) => centsOf(line.billedUsd) },
];

const fileColumn: Column<BilledOperationsQuery["page"]["nodes"][number]> = {
  title: "Operation",
  csv: (op) => ({
    chain_id: op.chainId,
    block_time: op.blockTime,
    block_number: op.blockNumber,
    user_op_hash: op.userOpHash,
    sender: op.sender,
    paymaster: op.paymaster,
    success: op.success,
    payment_type: op.paymentType.toLowerCase(),
    actual_gas_cost: op.actualGasCost,
    usd_price: op.usdPrice,
    cost_usd: op.costUsd,
  }),
};

function totalOf({ lines, billedUsd }: Answer): Line {
  const sum = (value: (line: Line) => number) => lines.reduce((total, line) => total + value(line), 0);
  return {
    operations: sum((line) => line.operations),
    failedOperations: sum((line) => line.failedOperations),
    billedUsd,
  };
}

export function Bills() {
  const { projects } = useIndex();
  const project = useChanges().query.project ?? projects[0] ?? "other";
  const [month, monthChoice] = useMonth();
  const asked = useAsk(question, { project, month }, { everyMs: false });

  async function* read(signal: AbortSignal) {
    for (let after: string | null | undefined; after !== null;) {
      const variables = { project, month, first: exportPageSize, after, counts: !after };
      const { page } = (await ask(operationsQuestion, variables, signal)).data as BilledOperationsQuery;
      yield { rows: page.nodes, total: page.totalCount, problems: asked.problems };
      after = page.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
    }
  }

  const file = (
    <Export title={`Operations of the bill ${month}`} about={{ project }} columns={[fileColumn]} read={read} />
  );
  return (
    <>
      <Heading title={`Bill for ${project}`} />
      <div class="controls">
        {projects.length > 1 && (
          <Choice
            name="project"
            label="Project"
            value={project}
            choices={[...new Set([...projects, project])].map((name) => [name, name])}
          />
        )}
        {monthChoice}
        <button onClick={() => print()}>Print</button>
      </div>
      <Panel title={`Sponsored gas in ${month}`} tools={file} asked={{ ...asked, problems: [] }}>
        {({ bill }) => (
          <div class="statement">
            <Standing of={bill}>
              {datesOf(within({}, `${month}-01T00:00:00Z`, "MONTH"))}, UTC. Dollars are at each operation's time, and
              each line is rounded once.
            </Standing>
            <Table
              rows={bill.lines}
              totals={bill.lines.length > 0 ? [totalOf(bill)] : []}
              columns={columns}
              empty="No operation of this project was paid for."
            />
            {bill.notes.map((note) => (
              <p class="faint">{note}</p>
            ))}
            <Differences of={bill.differences} />
          </div>
        )}
      </Panel>
    </>
  );
}
