import { graphql } from "../../../generated";
import type { VerdictFilter, VerdictsQuery } from "../../../generated/graphql";
import { List } from "../../parts/list";
import { type Column, nameColumn, textColumn, timeColumn, weiColumn } from "../../parts/table";
import { Badge, type Tone } from "../../parts/values";

const verdictsQuestion = graphql(`
  query Verdicts($where: VerdictFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: verdicts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        askedAt
        chainId
        sender
        nonce
        project
        code
        reason
        maxCost
        outcome
        userOpHash
      }
      pageInfo {
        ...Place
      }
    }
  }
`);

type Verdict = VerdictsQuery["page"]["nodes"][number];

export const outcomes: Record<Verdict["outcome"], [title: string, tone: Tone]> = {
  REFUSED: ["Refused", "bad"],
  MINED: ["Mined", "good"],
  OPEN: ["Still open", "warn"],
  UNUSED: ["Never used", "plain"],
};

const columns: Column<Verdict>[] = [
  timeColumn("Asked", (v) => v.askedAt),
  {
    ...textColumn("Outcome", (v: Verdict) => outcomes[v.outcome][0]),
    show: (v) => <Badge tone={outcomes[v.outcome][1]}>{outcomes[v.outcome][0]}</Badge>,
  },
  nameColumn("Wallet", "wallet", (v) => v.sender),
  textColumn("Project", (v) => v.project),
  weiColumn("Most cost", (v) => v.maxCost),
  nameColumn("Operation", "operation", (v) => v.userOpHash),
  textColumn("Reason", (v) => v.reason, "prose"),
];

export function VerdictList({ where }: { where: VerdictFilter }) {
  return (
    <List
      title="Verdicts of the gate"
      question={verdictsQuestion}
      variables={{ where }}
      keyOf={(v) => `${v.askedAt} ${v.chainId} ${v.sender} ${v.nonce} ${v.code} ${v.maxCost}`}
      columns={columns}
      empty="The gate has given no such verdict."
    />
  );
}
