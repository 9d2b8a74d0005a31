import { graphql } from "../../../generated";
import type { StatementQuery } from "../../../generated/graphql";
import { type Cell, count, inCents, moment } from "../../../shared/format";
import { useAsk } from "../../api/ask";
import { useIndex } from "../../api/chains";
import { Choice } from "../../filter/controls";
import { datesOf, within } from "../../filter/range";
import { useChoice, type Where } from "../../filter/url";
import { Differences, Standing, useMonth } from "../../parts/closing";
import { Export } from "../../parts/export";
import { Figure } from "../../parts/figures";
import { Panel } from "../../parts/panel";
import { chainColumn, type Column, nameColumn, Table, textColumn, weiColumn } from "../../parts/table";
import { Amount, ChainName, TokenAmount } from "../../parts/values";
import type { Key } from "./page";

/** In snake case, the fields are the columns of `opscope statement`. */
const question = graphql(`
  query Statement($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
    statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
      complete
      problems
      notes
      closedAt
      differences {
        ...Difference
      }
      history {
        action
        at
        reason
      }
      lines {
        chainId
        project
        operations
        failedOperations
        spend
        failedSpend
        coin
        spendCoins
        spendUsd
        unpricedOperations
        tokenOperations
        tokenRevenueUsd
        unpricedTokenOperations
        costUsd
        markupPercent
        billedUsd
      }
      tokens {
        chainId
        project
        token
        symbol
        decimals
        operations
        revenue
        revenueUnits
        revenueUsd
        unpricedOperations
      }
      deposits {
        chainId
        entryPoint
        opening
        topUps
        withdrawals
        charges
        closing
        reason
      }
    }
  }
`);

type Answer = StatementQuery["statement"];
type Token = Answer["tokens"][number];

/** A line, or a total of lines. A total over several chains has no spend in coins. */
interface Line {
  chainId?: number;
  project?: string;
  operations: number;
  failedOperations: number;
  spend?: string;
  cents: number | null;
  markupPercent?: string;
  billedCents: number | null;
}

/** A total is of the rounded lines, so that the page adds up. */
function totalOf(lines: Line[], chainId?: number): Line {
  const sum = (value: (line: Line) => number) => lines.reduce((total, line) => total + value(line), 0);
  return {
    chainId,
    operations: sum((line) => line.operations),
    failedOperations: sum((line) => line.failedOperations),
    spend: chainId ? `${lines.reduce((total, line) => total + BigInt(line.spend ?? 0), 0n)}` : undefined,
    cents: lines.some((line) => line.cents === null) ? null : sum((line) => line.cents ?? 0),
    billedCents: lines.some((line) => line.billedCents === null) ? null : sum((line) => line.billedCents ?? 0),
  };
}

function Lines({ of, where }: { of: Answer["lines"]; where: Where }) {
  const centsOf = (usd: string | null) => (usd === null ? null : Math.round(Number(`${usd}e2`)));
  const shown = (cents: number | null) => (cents === null ? "No price" : inCents(cents / 100));
  const lines = of.map((line) => ({ ...line, cents: centsOf(line.costUsd), billedCents: centsOf(line.billedUsd) }));
  const chains = [...Map.groupBy(lines, (line) => line.chainId)];
  const totals = chains.map(([chainId, own]) => totalOf(own, chainId));
  if (chains.length > 1) totals.push(totalOf(lines));
  const behind = ({ chainId, project }: Line) => ({ ...where, project, ...(chainId && { chainIds: [chainId] }) });
  const columns: Column<Line>[] = [
    { title: "Chain", show: ({ chainId }) => (chainId ? <ChainName id={chainId} /> : "All chains") },
    { title: "Project", show: ({ project }) => <bdi>{project ?? "Total"}</bdi> },
    { title: "Operations", style: "number", show: (line) => <Figure where={behind(line)} of={line.operations} /> },
    {
      title: "Of them failed",
      style: "number",
      show: (line) => <Figure where={behind(line)} and={{ success: false }} of={line.failedOperations} />,
    },
    {
      title: "Spend",
      style: "number",
      show: (line) =>
        line.spend && <Figure where={behind(line)} children={<Amount exact wei={line.spend} {...line} />} />,
    },
    { title: "In dollars", style: "number", show: ({ cents }) => shown(cents) },
  ];
  if (of.some((line) => line.markupPercent !== "0"))
    columns.push(
      { title: "Markup", style: "number", show: ({ markupPercent }) => markupPercent && `${markupPercent}%` },
      { title: "Billed", style: "number", show: ({ billedCents }) => shown(billedCents) },
    );
  return <Table rows={lines} totals={totals} columns={columns} empty="It paid for no operation that is stored." />;
}

function Tokens({ of, where }: { of: Token[]; where: Where }) {
  const behind = ({ chainId, project, token }: Token): Where => ({
    ...where,
    chainIds: [chainId],
    project,
    paymentType: "TOKEN",
    ...(token ? { token } : { unknown: ["TOKEN"] }),
  });
  const inDollars = ({ revenueUsd, unpricedOperations }: Token) =>
    revenueUsd === null
      ? "No price"
      : inCents(revenueUsd) + (unpricedOperations ? `, and ${count(unpricedOperations)} without a price` : "");
  const columns: Column<Token>[] = [
    chainColumn,
    textColumn("Project", (line) => line.project),
    nameColumn("Token", undefined, (line) => line.token, "Unknown"),
    { title: "Operations", style: "number", show: (line) => <Figure where={behind(line)} of={line.operations} /> },
    {
      title: "Revenue",
      style: "number",
      show: (line) => <TokenAmount exact amount={line.revenue} units={line.revenueUnits} symbol={line.symbol} />,
    },
    { title: "In dollars", style: "number", show: inDollars },
  ];
  return <Table rows={of} columns={columns} />;
}

const depositColumns: Column<Answer["deposits"][number]>[] = [
  chainColumn,
  nameColumn("EntryPoint", undefined, (deposit) => deposit.entryPoint),
  weiColumn("Opening", (deposit) => deposit.opening, true),
  weiColumn("Top-ups", (deposit) => deposit.topUps, true),
  weiColumn("Withdrawals", (deposit) => deposit.withdrawals, true),
  weiColumn("Charges", (deposit) => deposit.charges, true),
  weiColumn("Closing", (deposit) => deposit.closing, true),
];

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

export function Statement({ chainId, address }: Key) {
  const { chains, nameOf } = useIndex();
  const [month, monthChoice] = useMonth();
  const reach = useChoice("chains", ["this", "all"]);
  const chainIds = reach === "all" ? undefined : [chainId];
  // A month's ledger is too much to read on a timer.
  const asked = useAsk(question, { paymaster: address, month, chainIds }, { everyMs: false });
  const where = { chainIds, paymaster: address, ...within({}, `${month}-01T00:00:00Z`, "MONTH") };

  const headOf = (title: string, rows: Record<string, Cell>[]) => {
    const lead = { month, paymaster: address, complete: asked.data?.statement.complete };
    const csv = (row: Record<string, Cell>) =>
      Object.fromEntries(Object.entries({ ...lead, ...row }).map(([name, cell]) => [snakeCase(name), cell]));
    return (
      <header>
        <h3>{title}</h3>
        <Export
          title={`Statement ${month} ${title}`}
          about={{ chainIds, paymaster: address }}
          columns={[{ title, csv }]}
          read={() => [{ rows, problems: asked.problems }]}
        />
      </header>
    );
  };
  const reaches: [string, string][] = [
    ["this", nameOf(chainId)],
    ["all", "All chains"],
  ];
  return (
    <>
      <div class="controls">
        {monthChoice}
        {chains.length > 1 && <Choice name="chains" label="Chains" value={reach} choices={reaches} />}
        <button onClick={() => print()}>Print</button>
      </div>
      <Panel title={`Statement for ${month}`} asked={{ ...asked, problems: [] }}>
        {({ statement }) => (
          <div class="statement">
            <Standing of={statement}>
              {datesOf(where)}, UTC, on {reach === "all" ? "all chains" : nameOf(chainId)}. Dollars are at each
              operation's time.
            </Standing>
            {headOf(
              "Spend",
              statement.lines.map((line) => ({ ...line, closed: statement.closedAt !== null })),
            )}
            <Lines of={statement.lines} where={where} />
            {statement.tokens.length > 0 && [
              headOf("Token revenue", statement.tokens),
              <Tokens of={statement.tokens} where={where} />,
            ]}
            {headOf("Deposits", statement.deposits)}
            <Table rows={statement.deposits} columns={depositColumns} empty="It had no deposit." />
            {[...new Set([...statement.notes, ...statement.deposits.map(({ reason }) => reason)])].map(
              (note) => note && <p class="faint">{note}</p>,
            )}
            {statement.history.map(
              ({ action, at, reason }) =>
                reason && (
                  <p class="faint">
                    It was {action} at {moment(at)}: <bdi>{reason}</bdi>
                  </p>
                ),
            )}
            <Differences of={statement.differences} />
          </div>
        )}
      </Panel>
    </>
  );
}
