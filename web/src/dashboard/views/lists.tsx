import { words } from "../../shared/format";
import { useIndex } from "../api/chains";
import { useLabel } from "../api/labels";
import { Controls } from "../filter/controls";
import { address as addressField } from "../filter/fields";
import { href, parsed, useChainField, useFilter, useKept } from "../filter/url";
import { Companies } from "../parts/companies";
import { Totals } from "../parts/figures";
import { OperationList } from "../parts/operations";
import { Ranking, Top } from "../parts/ranking";
import { OperationsChart } from "../parts/series";
import { Badge, ChainName, Heading, Name, plural, Tabs } from "../parts/values";
import { WalletTabs } from "./beyond";
import { RevertedBundles } from "./bundle";

export function Operations() {
  const filter = useFilter();
  return (
    <>
      <Heading title="Operations" />
      <Controls filter={filter} />
      <Totals where={filter.where} money="gasCost" />
      <OperationList where={filter.where} />
    </>
  );
}

function BundlerTabs() {
  const kept = useKept();
  return <Tabs of={{ Bundlers: href("/bundlers", kept), "Reverted bundles": href("/bundlers/reverted", kept) }} />;
}

const roles = { app: "APP", factory: "FACTORY", bundler: "BUNDLER" } as const;

export function Parties({ kind }: { kind: "wallet" | "app" | "factory" | "bundler" }) {
  const filter = useFilter();
  const title = words(plural(kind));
  const readsAll = !useIndex().keyProject;
  return (
    <>
      <Heading title={title} />
      {kind === "bundler" && <BundlerTabs />}
      {kind === "wallet" && readsAll && <WalletTabs />}
      <Controls filter={filter} />
      <Ranking key={kind} title={title} by={kind} where={filter.where} />
      {kind !== "wallet" && readsAll && filter.set.length === 0 && (
        <Companies role={roles[kind]} where={filter.where} />
      )}
    </>
  );
}

export function Reverted() {
  const filter = useFilter({ names: ["bundler", "entryPoint", "transactionHash", "fromBlock", "toBlock"] });
  return (
    <>
      <Heading title="Bundlers" />
      <BundlerTabs />
      <Controls filter={filter} />
      <RevertedBundles where={filter.where} />
    </>
  );
}

/** An app, a factory or a bundler, on one chain or on "all". */
export function Party({ kind, chain, id }: { kind: "app" | "factory" | "bundler"; chain: string; id: string }) {
  const chainField = useChainField();
  const chainId = chain === "all" ? undefined : parsed(chainField, chain);
  const address = parsed(addressField("The address"), id);
  const fixed = { [kind === "factory" ? "walletFactory" : kind]: address, ...(chainId && { chainIds: [chainId] }) };
  const filter = useFilter({ fixed });
  const { where } = filter;
  return (
    <>
      <Heading title={useLabel(address, chainId) ?? words(kind)}>
        <Badge>
          {words(kind)}
          {chainId && [" on ", <ChainName id={chainId} />]}
        </Badge>
        <Name whole id={address} chainId={chainId} />
        {kind === "factory" && <span class="faint">All operations of the wallets that it deployed</span>}
      </Heading>
      <Controls filter={filter} />
      <Totals where={where} />
      <OperationsChart where={where} title="Operations over time" half={false} />
      <Top title="Who paid" by="paymaster" where={where} money="GAS_COST" />
      <Top title="Top wallets" by="wallet" where={where} money="GAS_COST" />
      <OperationList where={where} />
    </>
  );
}

export function Deployments() {
  const filter = useFilter({ fixed: { deploys: true } });
  const { where } = filter;
  return (
    <>
      <Heading title="Deployments">
        <span class="faint">The operations that deployed their wallet</span>
      </Heading>
      <Controls filter={filter} />
      <OperationsChart where={where} title="Wallets deployed" half={false} />
      <Top title="By factory" by="factory" where={where} order="DEPLOYMENTS" />
      <Top title="By wallet kind" by="walletKind" where={where} order="DEPLOYMENTS" />
      <OperationList title="Deployments" where={where} />
    </>
  );
}
