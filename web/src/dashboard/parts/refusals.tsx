import { graphql } from "../../generated";
import type { RefusalFilter, RefusalsQuery } from "../../generated/graphql";
import { List } from "./list";
import { type Column, nameColumn, textColumn, timeColumn } from "./table";

export const refusalsQuestion = graphql(`
  query Refusals($where: RefusalFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: refusedOperations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        blockTime
        transactionHash
        operationIndex
        hash
        sender
        paymaster
        atFault
        message
        cause
        mined {
          transactionHash
        }
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

type Refusal = RefusalsQuery["page"]["nodes"][number];

const reasonOf = ({ atFault, message, cause }: Refusal) =>
  atFault === false ? "Another operation of its bundle was at fault" : [message, cause].filter(Boolean).join(": ");

const columns: Column<Refusal>[] = [
  nameColumn("Operation", "operation", (r) => r.hash, "Unknown"),
  timeColumn("Time", (r) => r.blockTime),
  nameColumn("Wallet", "wallet", (r) => r.sender),
  nameColumn("Paymaster", "paymaster", (r) => r.paymaster),
  nameColumn("Refused in", "bundle", (r) => r.transactionHash),
  textColumn("At fault", (r) => (r.atFault === null ? "Unknown" : r.atFault ? "Yes" : "No")),
  textColumn("Reason", reasonOf, "prose"),
  nameColumn("Mined in", "bundle", (r) => r.mined?.transactionHash ?? null, "None indexed"),
];

export function RefusalList({ where }: { where: RefusalFilter }) {
  return (
    <List
      title="Refused on chain"
      question={refusalsQuestion}
      variables={{ where }}
      keyOf={(r) => `${r.transactionHash} ${r.operationIndex}`}
      columns={columns}
      empty="None was found. They are looked for only with --reverted-bundles."
    />
  );
}
