import { count, moment } from "../../shared/format";
import { PrimaryNames } from "../names";
import { OperationList } from "../operations";
import { Panel } from "../panel";
import { useChains, useFilter } from "../place";
import { Top } from "../stats";
import { Ago, Badge, ChainName, Facts, Heading, Name, useLabel } from "../values";

interface WalletChain {
  chainId: number;
  status: "DEPLOYED" | "DELEGATED" | "NOT_SEEN_DEPLOYED";
  operationCount: number;
  walletKind: string | null;
  factory: string | null;
  deployedAt: string | null;
  lastSeen: string | null;
  owners: string[];
  threshold: number | null;
  modules: string[];
  guardians: string[];
  delegate: string | null;
}

const query = `query ($address: Address!) {
  wallet(address: $address) {
    allChains {
      chainId status operationCount walletKind factory deployedAt lastSeen
      owners threshold modules guardians delegate
    }
  }
}`;

export function Wallet({ address }: { address: string }) {
  const { chainIds } = useFilter();
  const whole = { sender: address, since: undefined };
  return (
    <>
      <Heading title={useLabel(address, null) ?? "Wallet"}>
        <Name whole id={address} kind="wallet" chainId={chainIds?.[0] ?? null} />
        <PrimaryNames address={address} />
      </Heading>
      <Panel title="On each chain" query={query} variables={{ address }}>
        {({ wallet }: { wallet: { allChains: WalletChain[] } }) => (
          <div class="columns">
            {wallet.allChains.map((chain) => (
              <OnChain {...chain} />
            ))}
          </div>
        )}
      </Panel>
      <Top title="Who paid for it" by="paymaster" where={whole} />
      <Top title="What it called" by="app" where={whole} />
      <OperationList title="History" where={{ chainIds, sender: address }} />
    </>
  );
}

function OnChain(w: WalletChain) {
  const [first] = useChains().byId(w.chainId)?.indexedRanges ?? [];
  const list = (ids: string[]) =>
    ids.length > 0 &&
    ids.map((id) => (
      <div>
        {id.length > 42 && "Passkey "}
        <Name id={id} kind="address" chainId={id.length > 42 ? null : w.chainId} />
      </div>
    ));
  const range = !first
    ? "No block is indexed yet."
    : first.fromBlock
      ? `Blocks before ${moment(first.fromTime)} are not indexed.`
      : "The chain is indexed from its first block.";
  const status = { DEPLOYED: "Deployed", DELEGATED: "Delegated by EIP-7702", NOT_SEEN_DEPLOYED: "Not seen deployed" }[
    w.status
  ];
  return (
    <div>
      <h3>
        <ChainName id={w.chainId} />{" "}
        <Badge tone={w.status === "NOT_SEEN_DEPLOYED" ? undefined : "good"}>{status}</Badge>
      </h3>
      {w.operationCount === 0 ? (
        <p class="faint">It has sent no operation that we know of, and may be counterfactual. {range}</p>
      ) : (
        <Facts
          of={[
            ["Kind", w.walletKind ?? "Unknown"],
            ["Operations", count(w.operationCount)],
            ["Last active", <Ago time={w.lastSeen} />],
            [
              "Deployed",
              w.deployedAt ? <Ago time={w.deployedAt} /> : !w.delegate && `Not by an indexed operation. ${range}`,
            ],
            ["Factory", w.factory && <Name id={w.factory} kind="factory" chainId={w.chainId} />],
            ["Delegate", w.delegate && <Name id={w.delegate} kind="address" chainId={w.chainId} />],
            ["Owners", list(w.owners) || "Unknown"],
            ["Must sign", w.threshold],
            ["Modules", list(w.modules) || "None seen"],
            ["Guardians", list(w.guardians)],
          ]}
        />
      )}
    </div>
  );
}
