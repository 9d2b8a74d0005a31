import { graphql } from "../../generated";
import type { OperationRowFragment as Row } from "../../generated/graphql";
import { useIndex } from "../api/chains";
import type { Where } from "../filter/url";
import { List } from "./list";
import { chainColumn, type Column, nameColumn, textColumn, timeColumn, weiColumn } from "./table";
import { Badge } from "./values";

graphql(`
  fragment OperationRow on UserOperation {
    hash
    chainId
    blockNumber
    blockTime
    transactionHash
    sender
    paymaster
    paymentType
    app
    success
    revertMessage
    actualGasCost
    costUsd
    summary
  }
`);

const question = graphql(`
  query Operations($where: OperationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: userOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...OperationRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

export const Outcome = ({ success }: { success: boolean }) => (
  <Badge tone={success ? "good" : "bad"}>{success ? "Succeeded" : "Failed"}</Badge>
);

const hidden = (column: Column<Row>): Column<Row> => ({ ...column, show: undefined });

/** What the filter fixes is in the CSV file only. */
export function useOperationColumns(where: Where): Column<Row>[] {
  const isOneChain = useIndex().isOneChain(where);
  const unless = (isFixed: unknown, column: Column<Row>) => (isFixed ? hidden(column) : column);
  return [
    nameColumn("Operation", "operation", (op) => op.hash),
    { title: "Outcome", show: (op) => <Outcome success={op.success} />, csv: ({ success }) => ({ success }) },
    timeColumn("Time", (op) => op.blockTime),
    unless(isOneChain, chainColumn),
    unless(
      where.sender,
      nameColumn("Wallet", "wallet", (op) => op.sender),
    ),
    {
      ...textColumn("Summary", (op: Row) => op.summary, "prose"),
      show: (op) => (
        <>
          <bdi>{op.summary ?? "–"}</bdi>
          {op.revertMessage && <bdi class="reason bad">{op.revertMessage}</bdi>}
        </>
      ),
    },
    unless(where.app, { ...nameColumn("App", "app", (op: Row) => op.app), style: "minor" }),
    unless(
      where.paymaster,
      nameColumn("Paymaster", "paymaster", (op) => op.paymaster, "None"),
    ),
    weiColumn("Gas cost", (op) => op.actualGasCost),
    {
      title: "More",
      csv: (op) => ({
        cost_usd: op.costUsd,
        payment_type: op.paymentType.toLowerCase(),
        revert_message: op.revertMessage,
        block_number: op.blockNumber,
        transaction_hash: op.transactionHash,
      }),
    },
  ];
}

export function OperationList({ title = "Operations", where, size }: { title?: string; where: Where; size?: number }) {
  return (
    <List
      {...{ title, question, size }}
      variables={{ where }}
      live={where}
      keyOf={(op) => op.hash}
      columns={useOperationColumns(where)}
      empty="No indexed operation matches. New ones appear here as they are mined."
    />
  );
}
