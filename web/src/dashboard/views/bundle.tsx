import { useQuery } from "../api";
import { count, moment } from "../../shared/format";
import { operationColumns, operationFields, type OperationRow } from "../operations";
import { Frame, Table } from "../panel";
import { Amount, Badge, ChainName, Facts, Heading, Name } from "../values";

interface Sent {
  chainId: number;
  blockNumber: number;
  blockTime: string;
  bundler: string | null;
}

interface Data {
  bundle:
    | (Sent & {
        beneficiary: string | null;
        revenue: string;
        cost: string | null;
        profit: string | null;
        operations: OperationRow[];
      })
    | null;
  revertedBundles: {
    nodes: (Sent & { loss: string | null; message: string | null; cause: string | null; fixer: string | null })[];
  };
}

const query = `query ($hash: Hash!) {
  bundle(transactionHash: $hash) {
    chainId blockNumber blockTime bundler beneficiary revenue cost profit
    operations { ${operationFields} }
  }
  revertedBundles(where: {transactionHash: $hash}, first: 1) {
    nodes { chainId blockNumber blockTime bundler loss message cause fixer }
  }
}`;

export function Bundle({ hash }: { hash: string }) {
  const source = { query, variables: { hash }, result: useQuery<Data>(query, { hash }) };
  const bundle = source.result.data?.bundle;
  const reverted = source.result.data?.revertedBundles.nodes[0];
  const sent = bundle ?? reverted;
  return (
    <>
      <Heading title="Bundle">
        {reverted && <Badge tone="bad">Reverted</Badge>}
        <Name whole id={hash} kind="bundle" chainId={sent?.chainId ?? null} />
      </Heading>
      <Frame title="Summary" {...source}>
        {() =>
          !sent ? (
            <p class="state">No indexed transaction with operations has this hash.</p>
          ) : (
            <>
              {bundle && (
                <Facts
                  tiles
                  of={(["Revenue", "Cost", "Profit"] as const).map((title) => [
                    title,
                    <Amount wei={bundle[title.toLowerCase() as Lowercase<typeof title>]} chainId={bundle.chainId} />,
                  ])}
                />
              )}
              <Facts
                of={[
                  ["Time", moment(sent.blockTime)],
                  [
                    "Block",
                    <>
                      {count(sent.blockNumber)} on <ChainName id={sent.chainId} />
                    </>,
                  ],
                  ["Bundler", <Name id={sent.bundler} kind="bundler" chainId={sent.chainId} />],
                  ["Paid to", bundle && <Name id={bundle.beneficiary} kind="address" chainId={sent.chainId} />],
                  ["Reason", reverted?.message],
                  ["That means", reverted?.cause],
                  ["Who must fix it", reverted?.fixer],
                  ["Bundler's loss", reverted && <Amount wei={reverted.loss} chainId={sent.chainId} />],
                ]}
              />
            </>
          )
        }
      </Frame>
      {bundle && <Table title="Operations" {...source} rows={() => bundle.operations} columns={operationColumns} />}
    </>
  );
}
