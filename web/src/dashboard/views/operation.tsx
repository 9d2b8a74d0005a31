import { useQuery } from "../api";
import { type Column, nameColumn, onChain, weiColumn } from "../columns";
import { count, dollars, moment } from "../../shared/format";
import { Outcome } from "../operations";
import { Frame, Table } from "../panel";
import { TokenAmount } from "../tokens";
import { Amount, Badge, ChainName, Facts, Heading, Name } from "../values";

interface Call {
  callIndex: number;
  target: string;
  value: string;
  method: string | null;
  selector: string | null;
  arguments: string | null;
  data: string;
  isDelegateCall: boolean;
}

interface Transfer {
  standard: string;
  token: string;
  fromAddress: string;
  toAddress: string;
  tokenId: string | null;
  amount: string;
  symbol: string | null;
  units: string | null;
}

interface Details {
  chainId: number;
  blockNumber: number;
  blockTime: string;
  final: boolean;
  transactionHash: string;
  entryPointVersion: string;
  sender: string;
  walletKind: string | null;
  factory: string | null;
  nonceKey: string;
  nonceSequence: string;
  success: boolean;
  failureKind: string | null;
  revertMessage: string | null;
  paymentType: "SPONSORED" | "TOKEN" | "SELF" | "BUNDLER";
  paymaster: string | null;
  token: string | null;
  tokenAmount: string | null;
  tokenSymbol: string | null;
  tokenUnits: string | null;
  tokenAmountUsd: number | null;
  summary: string | null;
  actualGasCost: string;
  actualGasUsed: string;
  costUsd: number | null;
  bundler: string | null;
  callsStatus: string | null;
  calls: Call[];
  transfers: Transfer[];
}

const query = `query ($hash: Hash!) {
  userOperation(hash: $hash) {
    chainId blockNumber blockTime final transactionHash entryPointVersion
    sender walletKind factory nonceKey nonceSequence success failureKind revertMessage
    paymentType paymaster token tokenAmount actualGasCost actualGasUsed costUsd bundler callsStatus
    calls { callIndex target value method selector arguments data isDelegateCall }
    transfers { standard token fromAddress toAddress tokenId amount symbol units }
    summary tokenSymbol tokenUnits tokenAmountUsd
  }
}`;

const payments = {
  SPONSORED: "Sponsored: the wallet paid nothing",
  TOKEN: "A paymaster paid, and took a token",
  SELF: "The wallet paid",
  BUNDLER: "The bundler paid: the operation had no fee",
};
const units = (amount: string) => BigInt(amount).toLocaleString("en-US");

const callColumns: Column<Call & { chainId: number }>[] = [
  { title: "#", value: (call) => call.callIndex + 1 },
  nameColumn("To", "app", (call) => call.target),
  {
    title: "Method",
    value: (call) => (call.method ?? call.selector ?? "None") + (call.isDelegateCall ? " (delegate call)" : ""),
  },
  weiColumn("Value", (call) => call.value),
  {
    title: "Input",
    style: "prose",
    value: (call) => call.arguments ?? call.data,
    show: (call) => <code class="clamp">{call.arguments ?? call.data}</code>,
  },
];

const transferColumns: Column<Transfer & { chainId: number }>[] = [
  nameColumn("Token", "address", (t) => t.token),
  { title: "Kind", value: (t) => t.standard.replace("erc", "ERC-") + (t.tokenId ? ` no. ${t.tokenId}` : "") },
  nameColumn("From", "address", (t) => t.fromAddress),
  nameColumn("To", "address", (t) => t.toAddress),
  {
    title: "Amount",
    csvTitle: "Amount (smallest units)",
    style: "number",
    value: (t) => t.amount,
    show: (t) => (t.standard === "erc20" ? <TokenAmount {...t} /> : units(t.amount)),
  },
];

export function Operation({ hash }: { hash: string }) {
  const source = { query, variables: { hash }, result: useQuery<{ userOperation: Details | null }>(query, { hash }) };
  const op = source.result.data?.userOperation;
  const heading = (
    <Heading title="Operation">
      {op && <Outcome success={op.success} />}
      <Name whole id={hash} kind="operation" chainId={null} />
    </Heading>
  );
  if (!op)
    return (
      <>
        {heading}
        <Frame title="Summary" {...source}>
          {() => (
            <p class="state">
              No indexed operation has this hash. It may not be mined yet, or be outside the indexed blocks.
            </p>
          )}
        </Frame>
      </>
    );
  const { chainId } = op;
  const noCalls = op.callsStatus === "empty" ? "It asked its wallet to do nothing." : "Its calls could not be decoded.";
  return (
    <>
      {heading}
      {op.summary && (
        <p class="notice">
          <bdi>{op.summary}</bdi>
        </p>
      )}
      {!op.success && (
        <p class="notice alarm">
          <b>It failed, and its gas was still charged.</b> The reason given:{" "}
          <q>
            <bdi>{op.revertMessage ?? "none"}</bdi>
          </q>
        </p>
      )}
      <Frame half title="Summary" {...source}>
        {() => (
          <Facts
            of={[
              [
                "Wallet",
                <>
                  <Name id={op.sender} kind="wallet" chainId={chainId} />{" "}
                  {op.walletKind && <Badge>{op.walletKind}</Badge>}
                </>,
              ],
              ["Deployed it with", op.factory && <Name id={op.factory} kind="factory" chainId={chainId} />],
              ["Time", moment(op.blockTime)],
              [
                "Block",
                <>
                  {count(op.blockNumber)} on <ChainName id={chainId} />{" "}
                  {!op.final && <Badge tone="warn">Not final</Badge>}
                </>,
              ],
              ["Bundle", <Name id={op.transactionHash} kind="bundle" chainId={chainId} />],
              ["EntryPoint", `v${op.entryPointVersion}`],
              [
                "Nonce",
                op.nonceSequence + (op.nonceKey === "0" ? "" : ` of key 0x${BigInt(op.nonceKey).toString(16)}`),
              ],
            ]}
          />
        )}
      </Frame>
      <Frame half title="Who paid what" {...source}>
        {() => (
          <Facts
            of={[
              ["Payment", payments[op.paymentType]],
              ["Paymaster", op.paymaster && <Name id={op.paymaster} kind="paymaster" chainId={chainId} />],
              [
                "Gas cost",
                <>
                  <Amount wei={op.actualGasCost} chainId={chainId} />
                  {op.costUsd !== null && ` (${dollars(op.costUsd)})`}
                </>,
              ],
              ["Gas used", units(op.actualGasUsed)],
              [
                "Token taken",
                op.tokenAmount && (
                  <>
                    <TokenAmount amount={op.tokenAmount} units={op.tokenUnits} symbol={op.tokenSymbol} />
                    {op.tokenAmountUsd !== null && ` (${dollars(op.tokenAmountUsd)})`}
                  </>
                ),
              ],
              ["Token", op.token && <Name id={op.token} kind="address" chainId={chainId} />],
              ["Bundler", <Name id={op.bundler} kind="bundler" chainId={chainId} />],
            ]}
          />
        )}
      </Frame>
      <Table
        title={op.success ? "What it did" : "What it tried"}
        {...source}
        rows={() => op.calls}
        columns={callColumns.map((c) => onChain<Call>(chainId, c))}
        empty={noCalls}
      />
      <Table
        title="Token transfers"
        {...source}
        rows={() => op.transfers}
        columns={transferColumns.map((c) => onChain<Transfer>(chainId, c))}
        empty="It moved no tokens."
      />
    </>
  );
}
