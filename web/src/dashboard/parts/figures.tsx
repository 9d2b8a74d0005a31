import type { ComponentChildren } from "preact";
import { graphql } from "../../generated";
import { count, dollars, percent } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { useFilterLink, type Where } from "../filter/url";
import { Panel } from "./panel";
import type { Column } from "./table";
import { Amount } from "./values";

interface FigureProps {
  where: Where;
  /** What narrows `where` to the operations behind the figure. */
  and?: Where;
  path?: string;
  /** How many the list behind it has. It is what is shown, unless there are children. */
  of?: number;
  children?: ComponentChildren;
}

/** A number, as a link to the list behind it. */
export function Figure({ where, and = {}, path = "/operations", of, children }: FigureProps) {
  const link = useFilterLink();
  const text = children ?? count(of ?? 0);
  // No link can say "failed and succeeded". The figure is zero then.
  const isImpossible = (["success", "hasPaymaster", "paymentType", "deploys", "firstOperation"] as const).some(
    (name) => where[name] != null && and[name] != null && where[name] !== and[name],
  );
  if (isImpossible) return <span>{text}</span>;
  return (
    <a class="figure" href={link(path, { ...where, ...and })} data-count={of}>
      {text}
    </a>
  );
}

/** A column whose figures lead to the operations behind their row. */
export function linked<Row>(column: Column<Row>, figure: (row: Row) => FigureProps): Column<Row> {
  return { ...column, show: (row) => <Figure {...figure(row)}>{column.show?.(row)}</Figure> };
}

export function inDollars({ spendUsd, unpricedOperations }: { spendUsd: number | null; unpricedOperations: number }) {
  if (spendUsd === null) return unpricedOperations ? "No price" : dollars(0);
  return unpricedOperations ? `At least ${dollars(spendUsd)}` : dollars(spendUsd);
}

interface TileProps {
  title: string;
  about: ComponentChildren;
  of?: { complete: boolean };
  children: ComponentChildren;
}

function Tile({ title, about, of, children }: TileProps) {
  return (
    <div>
      <dt>{title}</dt>
      <dd>
        {children}
        {of?.complete === false && <small class="warn">Not complete</small>}
        <small>{about}</small>
      </dd>
    </div>
  );
}

/** Each part is complete or not by itself. */
const question = graphql(`
  query Totals($where: OperationFilter) {
    all: operationStats(where: $where, acrossChains: true) {
      operations
      failedOperations
      sponsoredOperations
      activeWallets
      complete
      problems
    }
    fresh: operationStats(where: $where, acrossChains: true) {
      newWallets
      undecidedWallets
      complete
      problems
    }
    chains: operationStats(where: $where, orderBy: OPERATIONS) {
      chainId
      gasCost
      spend
      failedSpend
      spendUsd
      unpricedOperations
      complete
      problems
    }
  }
`);

/** The headline figures of a filter. Coins of different chains are never added up. */
export function Totals({ where, money = "spend" }: { where: Where; money?: "spend" | "gasCost" }) {
  const { nameOf } = useIndex();
  const asked = useAsk(question, { where });
  const isOneChain = useIndex().isOneChain(where);
  return (
    <Panel title="Totals" asked={asked}>
      {({ all: [all], fresh: [fresh], chains }) => {
        if (!all?.operations) return <p class="state">No indexed operation matches.</p>;
        const share = (part: number) => percent(part / all.operations);
        return (
          <dl class="tiles">
            <Tile title="Operations" of={all} about="Failed ones too">
              <Figure where={where} of={all.operations} />
            </Tile>
            <Tile title="Failed" of={all} about={`${share(all.failedOperations)}; their gas was charged`}>
              <Figure where={where} and={{ success: false }} of={all.failedOperations} />
            </Tile>
            <Tile title="Sponsored" of={all} about={`${share(all.sponsoredOperations)}; no token was taken`}>
              <Figure where={where} and={{ paymentType: "SPONSORED" }} of={all.sponsoredOperations} />
            </Tile>
            {!where.sender && (
              <Tile title="Active wallets" of={all} about="Senders, once on each chain">
                <Figure where={where} path="/wallets" of={all.activeWallets} />
              </Tile>
            )}
            {!where.sender && fresh && (
              <Tile
                title="New wallets"
                of={fresh}
                about={
                  fresh.undecidedWallets ? `${count(fresh.undecidedWallets)} more may be` : "By their first operation"
                }
              >
                <Figure where={where} and={{ firstOperation: true }} of={fresh.newWallets} />
              </Tile>
            )}
            {chains.map((bucket) => {
              const there = { ...where, chainIds: [bucket.chainId ?? 0] };
              const on = isOneChain ? "" : ` on ${nameOf(bucket.chainId)}`;
              return money === "gasCost" ? (
                <Tile title={`Gas cost${on}`} of={all} about="Whoever paid">
                  <Figure where={there}>
                    <Amount wei={bucket.gasCost} chainId={bucket.chainId} />
                  </Figure>
                </Tile>
              ) : (
                <>
                  <Tile title={`Spend${on}`} of={bucket} about={`${inDollars(bucket)}, from paymasters' deposits`}>
                    <Figure where={there} and={{ hasPaymaster: true }}>
                      <Amount wei={bucket.spend} chainId={bucket.chainId} />
                    </Figure>
                  </Tile>
                  {where.paymaster && isOneChain && (
                    <Tile title="Spend on failures" of={all} about="Part of the spend">
                      <Figure where={there} and={{ success: false }}>
                        <Amount wei={bucket.failedSpend} chainId={bucket.chainId} />
                      </Figure>
                    </Tile>
                  )}
                </>
              );
            })}
          </dl>
        );
      }}
    </Panel>
  );
}
