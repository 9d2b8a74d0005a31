import { graphql } from "../../generated";
import type { RevertedRowFragment as Reverted } from "../../generated/graphql";
import { count, dollars, moment } from "../../shared/format";
import { useAsk } from "../api/ask";
import { hash as hashField } from "../filter/fields";
import { parsed, type Where } from "../filter/url";
import { List } from "../parts/list";
import { OperationList } from "../parts/operations";
import { Panel } from "../parts/panel";
import { RefusalList } from "../parts/refusals";
import { chainColumn, type Column, nameColumn, textColumn, timeColumn, weiColumn } from "../parts/table";
import { Amount, Badge, ChainName, Facts, Heading, Name } from "../parts/values";

graphql(`
  fragment RevertedRow on RevertedBundle {
    transactionHash
    chainId
    blockNumber
    blockTime
    bundler
    loss
    message
    cause
    fixer
    sender
    paymaster
  }
`);

const question = graphql(`
  query Bundle($hash: Hash!) {
    bundle(transactionHash: $hash) {
      chainId
      blockNumber
      blockTime
      bundler
      beneficiary
      revenue
      cost
      profit
      revenueUsd
      costUsd
      profitUsd
    }
    revertedBundles(where: { transactionHash: $hash }, first: 1) {
      nodes {
        ...RevertedRow
      }
    }
  }
`);

export function Bundle({ id }: { id: string }) {
  const hash = parsed(hashField("A transaction's hash"), id);
  const asked = useAsk(question, { hash });
  const bundle = asked.data?.bundle;
  const reverted = asked.data?.revertedBundles.nodes[0];
  const sent = bundle ?? reverted;
  const chainId = sent?.chainId;
  const exactly = (wei: string | null, usd: number | null = null) => [
    <Amount exact wei={wei} chainId={chainId} />,
    usd !== null && ` (${dollars(usd)})`,
  ];
  const facts = sent && {
    Reason: reverted?.message,
    "That means": reverted?.cause,
    "Who must fix it": reverted?.fixer,
    "Wallet at fault": reverted?.sender && <Name id={reverted.sender} kind="wallet" chainId={chainId} />,
    "Its paymaster": reverted?.paymaster && <Name id={reverted.paymaster} kind="paymaster" chainId={chainId} />,
    Time: moment(sent.blockTime),
    Block: [count(sent.blockNumber), " on ", <ChainName id={chainId} />],
    Bundler: <Name id={sent.bundler} kind="bundler" chainId={chainId} />,
    "Bundler's loss": reverted && exactly(reverted.loss),
    "Paid to": bundle && <Name id={bundle.beneficiary} chainId={chainId} />,
    "Its operations paid": bundle && exactly(bundle.revenue, bundle.revenueUsd),
    "It cost the bundler": bundle && exactly(bundle.cost, bundle.costUsd),
    Profit: bundle && exactly(bundle.profit, bundle.profitUsd),
  };
  return (
    <>
      <Heading title="Bundle">
        {reverted && <Badge tone="bad">Reverted</Badge>}
        <Name whole id={hash} chainId={chainId} />
      </Heading>
      {/* What was not looked for matters only if nothing was found. */}
      <Panel title="Summary" asked={sent ? { ...asked, problems: [] } : asked}>
        {() =>
          facts ? <Facts of={facts} /> : <p class="state">No indexed transaction with operations has this hash.</p>
        }
      </Panel>
      {reverted && <RefusalList where={{ transactionHash: hash }} />}
      {bundle && (
        <OperationList
          where={{
            chainIds: [bundle.chainId],
            transactionHash: hash,
            fromBlock: bundle.blockNumber,
            toBlock: bundle.blockNumber,
          }}
        />
      )}
    </>
  );
}

const revertedQuestion = graphql(`
  query RevertedBundles($where: BundleFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: revertedBundles(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...RevertedRow
      }
      pageInfo {
        ...Place
      }
      problems
    }
  }
`);

const columns: Column<Reverted>[] = [
  nameColumn("Bundle", "bundle", (bundle) => bundle.transactionHash),
  timeColumn("Time", (bundle) => bundle.blockTime),
  chainColumn,
  nameColumn("Bundler", "bundler", (bundle) => bundle.bundler),
  nameColumn("Paymaster", "paymaster", (bundle) => bundle.paymaster),
  weiColumn("Loss", (bundle) => bundle.loss),
  textColumn("Reason", (bundle) => bundle.message, "prose"),
];

export function RevertedBundles({ where }: { where: Where }) {
  return (
    <List
      title="Reverted bundles"
      question={revertedQuestion}
      variables={{ where }}
      keyOf={(bundle) => bundle.transactionHash}
      columns={columns}
      empty="None was found. They are looked for only with --reverted-bundles."
    />
  );
}
