import { graphql } from "../../generated";
import type { OperationQuery } from "../../generated/graphql";
import { count, dollars, moment } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { hash as hashField } from "../filter/fields";
import { parsed } from "../filter/url";
import { TablePanel } from "../parts/list";
import { Outcome } from "../parts/operations";
import { Panel } from "../parts/panel";
import { RefusalList, refusalsQuestion } from "../parts/refusals";
import { type Column, nameColumn, textColumn, weiColumn } from "../parts/table";
import { Amount, Badge, ChainName, Facts, Heading, Name, TokenAmount } from "../parts/values";

const question = graphql(`
  query Operation($hash: Hash!) {
    userOperation(hash: $hash) {
      chainId
      blockNumber
      blockTime
      final
      transactionHash
      entryPointVersion
      sender
      walletKind
      factory
      nonceKey
      nonceSequence
      success
      failureKind
      revertMessage
      inferredFailure
      summary
      paymentType
      paymaster
      token
      tokenAmount
      tokenSymbol
      tokenUnits
      tokenAmountUsd
      actualGasCost
      actualGasUsed
      baseFee
      priorityFeePaid
      penaltyGasMin
      penaltyGasMax
      costUsd
      bundler
      callsStatus
      calls {
        chainId
        callIndex
        target
        value
        method
        selector
        arguments
        data
        isDelegateCall
      }
      transfers {
        standard
        token
        fromAddress
        toAddress
        tokenId
        amount
        symbol
        units
      }
    }
  }
`);

type Details = NonNullable<OperationQuery["userOperation"]>;
type Call = Details["calls"][number];
type Transfer = Details["transfers"][number] & { chainId: number };

const payments = {
  SPONSORED: "Sponsored: the wallet paid nothing",
  TOKEN: "A paymaster paid, and took a token",
  SELF: "The wallet paid",
  BUNDLER: "The bundler paid: the operation had no fee",
};
const grouped = (amount: string) => BigInt(amount).toLocaleString("en-US");

const callColumns: Column<Call>[] = [
  textColumn("Call", (call) => call.callIndex + 1),
  nameColumn("To", "app", (call) => call.target),
  textColumn(
    "Method",
    (call) => (call.method ?? call.selector ?? "None") + (call.isDelegateCall ? " (delegated)" : ""),
  ),
  weiColumn("Value", (call) => call.value, true),
  {
    ...textColumn("Input", (call: Call) => call.arguments ?? call.data, "prose"),
    show: (call) => (
      <code class="clamp" tabIndex={0}>
        {call.arguments ?? call.data}
      </code>
    ),
  },
];

const transferColumns: Column<Transfer>[] = [
  nameColumn("Token", undefined, (t) => t.token),
  textColumn("Kind", (t) => t.standard.replace("erc", "ERC-") + (t.tokenId ? ` no. ${t.tokenId}` : "")),
  nameColumn("From", undefined, (t) => t.fromAddress),
  nameColumn("To", undefined, (t) => t.toAddress),
  {
    title: "Amount",
    style: "number",
    show: (t) => (t.standard === "erc20" ? <TokenAmount exact {...t} /> : grouped(t.amount)),
    csv: (t) => ({ amount_smallest_units: t.amount }),
  },
];

function Cause({ of: op }: { of: Details }) {
  if (op.failureKind === "prefund-too-low")
    return <>Its gas limits covered less than it used, so its calls were undone.</>;
  if (op.inferredFailure === "out-of-gas") return <>Inferred from its gas: it probably ran out of it.</>;
  if (op.inferredFailure) return <>Inferred from its logs: the paymaster's postOp probably reverted.</>;
  if (op.failureKind !== "post-op") return <>Its call reverted.</>;
  return (
    <>
      The paymaster <Name id={op.paymaster} kind="paymaster" chainId={op.chainId} /> is the cause, and not the app: its
      postOp reverted, which undid the calls.
    </>
  );
}

function summaryOf(op: Details) {
  const { chainId } = op;
  return {
    Wallet: [
      <Name id={op.sender} kind="wallet" chainId={chainId} />,
      " ",
      op.walletKind && <Badge>{op.walletKind}</Badge>,
    ],
    "Deployed it with": op.factory && <Name id={op.factory} kind="factory" chainId={chainId} />,
    Time: moment(op.blockTime),
    Block: [
      count(op.blockNumber),
      " on ",
      <ChainName id={chainId} />,
      " ",
      !op.final && <Badge tone="warn">Not final</Badge>,
    ],
    Bundle: <Name id={op.transactionHash} kind="bundle" chainId={chainId} />,
    EntryPoint: `v${op.entryPointVersion}`,
    Nonce: op.nonceSequence + (op.nonceKey === "0" ? "" : ` of key 0x${BigInt(op.nonceKey).toString(16)}`),
  };
}

function penaltyOf({ penaltyGasMin: least, penaltyGasMax: most }: Details) {
  if (least === null || most === null) return null;
  return most === "0" ? "None" : `${grouped(least)} to ${grouped(most)}, for limits left unused`;
}

function paymentOf(op: Details) {
  const { chainId } = op;
  const worth = (usd: number | null) => usd !== null && ` (${dollars(usd)})`;
  return {
    Payment: payments[op.paymentType],
    Paymaster: op.paymaster && <Name id={op.paymaster} kind="paymaster" chainId={chainId} />,
    "Gas cost": [<Amount exact wei={op.actualGasCost} chainId={chainId} />, worth(op.costUsd)],
    "Gas used": grouped(op.actualGasUsed),
    "Of that, penalty": penaltyOf(op),
    "Base fee": op.baseFee && `${grouped(op.baseFee)} wei per gas`,
    Tip: op.priorityFeePaid && `${grouped(op.priorityFeePaid)} wei per gas`,
    "Token taken": op.tokenAmount && [
      <TokenAmount exact amount={op.tokenAmount} units={op.tokenUnits} symbol={op.tokenSymbol} />,
      worth(op.tokenAmountUsd),
    ],
    Token: op.token && <Name id={op.token} chainId={chainId} />,
    Bundler: <Name id={op.bundler} kind="bundler" chainId={chainId} />,
  };
}

export function Operation({ id }: { id: string }) {
  const hash = parsed(hashField("An operation's hash"), id);
  const asked = useAsk(question, { hash });
  const op = asked.data?.userOperation;
  // A project's key cannot read refusals.
  const enabled = !useIndex().keyProject;
  const refusals = useAsk(refusalsQuestion, { where: { hash }, first: 1, counts: false }, { enabled });
  const wasRefused = Boolean(refusals.data?.page.nodes.length);
  const unknown = wasRefused
    ? "It was sent in a bundle that reverted, which cost its payer nothing. No indexed bundle has run it."
    : "No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.";
  // The first panel tells of trouble for all.
  const rest = { asked: { ...asked, error: null, problems: [] }, about: { operation: hash } };
  return (
    <>
      <Heading title="Operation">
        {op ? <Outcome success={op.success} /> : wasRefused && <Badge tone="bad">Refused</Badge>}
        <Name whole id={hash} kind="operation" />
      </Heading>
      {op?.summary && (
        <p class="lead">
          <bdi>{op.summary}</bdi>
        </p>
      )}
      {op && !op.success && (
        <p class="notice alarm">
          <b>It failed, and its gas was still charged.</b> <Cause of={op} />{" "}
          {op.revertMessage
            ? ["The reason given: ", <q children={<bdi>{op.revertMessage}</bdi>} />]
            : "No reason was given."}
        </p>
      )}
      <Panel half={Boolean(op)} title="Summary" asked={asked}>
        {() => (op ? <Facts of={summaryOf(op)} /> : <p class="state">{unknown}</p>)}
      </Panel>
      {op && (
        <>
          <Panel half title="Who paid what" {...rest} children={() => <Facts of={paymentOf(op)} />} />
          <TablePanel
            {...rest}
            title={op.success ? "What it did" : "What it tried"}
            rows={() => op.calls}
            columns={callColumns}
            empty={
              op.callsStatus === "empty" ? "It asked its wallet to do nothing." : "Its calls could not be decoded."
            }
          />
          <TablePanel
            {...rest}
            title="Token transfers"
            rows={() => op.transfers.map((transfer) => ({ ...transfer, chainId: op.chainId }))}
            columns={transferColumns}
            empty="It moved no tokens."
          />
        </>
      )}
      {wasRefused && <RefusalList where={{ hash }} />}
    </>
  );
}
