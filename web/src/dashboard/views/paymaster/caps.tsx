import { graphql } from "../../../generated";
import type { CapsQuery, ViolationsQuery } from "../../../generated/graphql";
import { count, dollars, percent } from "../../../shared/format";
import { useAsk } from "../../api/ask";
import { useIndex } from "../../api/chains";
import { Controls } from "../../filter/controls";
import { spanOf } from "../../filter/range";
import { useFilter, type Where } from "../../filter/url";
import { Figure } from "../../parts/figures";
import { List, TablePanel } from "../../parts/list";
import { type Column, nameColumn, textColumn, timeColumn, weiColumn } from "../../parts/table";
import { Amount, Badge, Name } from "../../parts/values";
import type { Key } from "./page";

const capsQuestion = graphql(`
  query Caps($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      watched
    }
    capProgress {
      ...CapRow
    }
  }
`);

graphql(`
  fragment CapRow on CapProgress {
    chainId
    paymaster
    project
    cap
    unit
    allowed
    used
    wallet
    complete
    problems
  }
`);

const violationsQuestion = graphql(`
  query Violations($where: ViolationFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: policyViolations(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        chainId
        userOpHash
        blockTime
        sender
        actualGasCost
        rules
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

type Cap = CapsQuery["capProgress"][number];
type Violation = ViolationsQuery["page"]["nodes"][number];

const ruleNames: Record<string, string> = {
  operation: "Per operation",
  "wallet-day": "Per wallet and day",
  day: "Per day",
  month: "Per month",
  contract: "Contract not allowed",
  "unknown-calls": "Calls unknown",
};

/** A rule's first word is its cap, as in "day usd of game". */
const ruleName = (rule: string) =>
  rule
    .replace(/^\S+/, (cap) => ruleNames[cap] ?? cap)
    .replace(" usd", " in dollars")
    .replace(" operations", " in operations");

/** Where the alert cap-near fires. */
const nearShare = 0.8;

const shareOf = (cap: Cap) => Number(cap.used) / (Number(cap.allowed) || 1);

function Use({ of: cap }: { of: Cap }) {
  const isPassed = Number(cap.used) > Number(cap.allowed);
  const tone = isPassed ? "bad" : shareOf(cap) >= nearShare ? "warn" : cap.complete ? "good" : "plain";
  return (
    <>
      <progress class={tone} value={shareOf(cap)} aria-label="Used share" />
      <Badge tone={tone}>
        {isPassed ? "Passed: " : tone === "warn" ? "Near: " : ""}
        {percent(shareOf(cap))}
      </Badge>
    </>
  );
}

function CapAmount({ of: cap, value }: { of: Cap; value: string }) {
  if (cap.unit === "wei") return <Amount wei={value} chainId={cap.chainId} />;
  return <>{cap.unit === "usd" ? dollars(Number(value)) : `${count(Number(value))} operations`}</>;
}

function Used({ of: cap }: { of: Cap }) {
  const { chains } = useIndex();
  const used = [cap.complete ? "" : "At least ", <CapAmount of={cap} value={cap.used} />];
  if (cap.cap === "operation" || (cap.cap === "wallet-day" && !cap.wallet)) return used;
  const where: Where = {
    // A cap across chains leaves testnets out.
    chainIds: cap.chainId ? [cap.chainId] : chains.filter(({ testnet }) => !testnet).map(({ id }) => id),
    ...spanOf(cap.cap === "month" ? "this-month" : "today"),
    ...(cap.paymaster ? { paymaster: cap.paymaster } : { watched: true }),
    project: cap.project,
    sender: cap.wallet,
  };
  return <Figure where={where} of={cap.unit === "operations" ? Number(cap.used) : undefined} children={used} />;
}

export const capColumns: Column<Cap>[] = [
  textColumn("Cap", (cap) => ruleName(cap.cap)),
  textColumn("Of", (cap) => (cap.project ?? "This paymaster") + (cap.chainId ? "" : ", all chains")),
  { title: "Use", show: (cap) => <Use of={cap} /> },
  {
    title: "Used",
    about:
      "the present UTC day or month, or today's largest operation or wallet. Projects count all watched paymasters.",
    style: "number",
    show: (cap) => <Used of={cap} />,
    csv: ({ used, allowed, unit, complete }) => ({ used, allowed, unit, complete }),
  },
  { title: "Allowed", style: "number", show: (cap) => <CapAmount of={cap} value={cap.allowed} /> },
  {
    ...textColumn("Wallet", (cap: Cap) => cap.wallet),
    show: (cap) => cap.wallet && <Name id={cap.wallet} kind="wallet" chainId={cap.chainId} />,
  },
];

const violationColumns: Column<Violation>[] = [
  nameColumn("Operation", "operation", (v) => v.userOpHash),
  timeColumn("Time", (v) => v.blockTime),
  nameColumn("Wallet", "wallet", (v) => v.sender),
  weiColumn("Gas cost", (v) => v.actualGasCost),
  textColumn("Broke", (v) => v.rules.map(ruleName).join(", "), "prose"),
];

export function Caps({ chainId, address }: Key) {
  const asked = useAsk(capsQuestion, { chainId, address });
  const fixed = { chainIds: [chainId], paymaster: address };
  const filter = useFilter({ fixed, names: [] });
  const { since, until } = filter.where;
  const isWatched = asked.data?.paymaster.watched;
  const applies = (cap: Cap) =>
    isWatched && (cap.chainId ?? chainId) === chainId && (cap.paymaster ?? address) === address;
  return (
    <>
      <TablePanel
        title="Caps"
        asked={asked}
        about={fixed}
        rows={({ capProgress }) => capProgress.filter(applies).sort((a, b) => shareOf(b) - shareOf(a))}
        columns={capColumns}
        empty="It has no caps. Set them under paymasters: in the config file."
      />
      {isWatched && (
        <>
          <Controls filter={filter} />
          <List
            title="Broken policies"
            question={violationsQuestion}
            variables={{ where: { ...fixed, since, until } }}
            keyOf={(v) => v.userOpHash}
            columns={violationColumns}
            empty="No operation passed a cap or called a contract outside the allowed list."
          />
        </>
      )}
    </>
  );
}
