import { graphql } from "../../generated";
import type { WalletQuery } from "../../generated/graphql";
import { moment } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { useLabel } from "../api/labels";
import { Controls } from "../filter/controls";
import { address as addressField } from "../filter/fields";
import { parsed, useFilter } from "../filter/url";
import { Figure, Totals } from "../parts/figures";
import { OperationList } from "../parts/operations";
import { Panel } from "../parts/panel";
import { Top } from "../parts/ranking";
import { Ago, Badge, ChainName, Facts, Heading, Name } from "../parts/values";
import { SafeEvents } from "./beyond";

const question = graphql(`
  query Wallet($address: Address!) {
    wallet(address: $address) {
      allChains {
        chainId
        address
        status
        operationCount
        walletKind
        factory
        deployedAt
        lastSeen
        owners
        threshold
        modules
        guardians
        delegate
        knownAsOf
        problems
      }
    }
  }
`);

type OnChain = WalletQuery["wallet"]["allChains"][number];

export function Wallet({ id }: { id: string }) {
  const address = parsed(addressField("A wallet's address"), id);
  const filter = useFilter({ fixed: { sender: address }, usual: "all" });
  const { where } = filter;
  const { nameOf } = useIndex();
  const asked = useAsk(question, { address });
  const all = asked.data?.wallet.allChains ?? [];
  const used = all.filter((chain) => chain.status !== "NOT_SEEN_DEPLOYED");
  const unused = all.filter((chain) => !used.includes(chain)).map(({ chainId }) => nameOf(chainId));
  return (
    <>
      <Heading title={useLabel(address) ?? "Wallet"}>
        <Name whole id={address} chainId={used[0]?.chainId} />
        <PrimaryNames address={address} />
      </Heading>
      <Panel title="On each chain" asked={asked}>
        {() => [
          <div class="columns">
            {used.map((chain) => (
              <State {...chain} />
            ))}
          </div>,
          unused.length > 0 && (
            <p class="faint">No indexed operation on {unused.join(", ")}. It may be counterfactual there.</p>
          ),
        ]}
      </Panel>
      <Controls filter={filter} />
      <Totals where={where} money="gasCost" />
      <OperationList title="History" where={where} />
      {used.some((chain) => chain.walletKind === "safe" || chain.operationCount === 0) && (
        <SafeEvents address={address} />
      )}
      <Top title="Who paid for it" by="paymaster" where={where} money="GAS_COST" />
      <Top title="What it called" by="app" where={where} money="GAS_COST" />
    </>
  );
}

function State(wallet: OnChain) {
  const { chainId } = wallet;
  const [first] = useIndex().byId(chainId)?.indexedRanges ?? [];
  const listed = (ids: string[]) =>
    ids.length > 0 &&
    ids.map((id) => (
      <div>
        {id.length > 42 && "Passkey "}
        <Name id={id} chainId={id.length > 42 ? null : chainId} />
      </div>
    ));
  const earlier = first?.fromBlock ? ` Blocks before ${moment(first.fromTime)} are not indexed.` : "";
  const deployed = wallet.deployedAt ? <Ago time={wallet.deployedAt} /> : `Not by an indexed operation.${earlier}`;
  return (
    <div>
      <h3>
        <ChainName id={chainId} /> <Badge>{wallet.status === "DELEGATED" ? "Delegated by EIP-7702" : "Deployed"}</Badge>
      </h3>
      <Facts
        of={{
          Kind: wallet.walletKind ?? "Unknown",
          Operations: <Figure where={{ chainIds: [chainId], sender: wallet.address }} of={wallet.operationCount} />,
          "Last active": <Ago time={wallet.lastSeen} />,
          Deployed: (wallet.deployedAt || !wallet.delegate) && deployed,
          Factory: wallet.factory && <Name id={wallet.factory} kind="factory" chainId={chainId} />,
          Delegate: wallet.delegate && <Name id={wallet.delegate} chainId={chainId} />,
          Owners: listed(wallet.owners) || "Unknown",
          "Must sign": wallet.threshold,
          Modules: listed(wallet.modules) || "None seen",
          Guardians: listed(wallet.guardians),
          "Known as of": wallet.knownAsOf && moment(wallet.knownAsOf),
        }}
      />
    </div>
  );
}

const namesQuestion = graphql(`
  query Names($address: Address!) {
    wallet(address: $address) {
      names {
        system
        status
        name
      }
    }
  }
`);

const systems = { ENS: "ENS", BASENAMES: "Basenames", D3: "D3" };

/** It asks again while a look-up is pending, so that a slow system does not hold up another's name. */
function PrimaryNames({ address }: { address: string }) {
  const { data } = useAsk(
    namesQuestion,
    { address },
    { everyMs: (last) => (last?.wallet.names.some(({ status }) => status === "PENDING") ? 400 : 60_000) },
  );
  return data?.wallet.names.map(({ system, status, name }) =>
    status === "FOUND" ? (
      <span>
        <bdi>{name}</bdi> <Badge>{systems[system]}</Badge>
      </span>
    ) : (
      status === "UNAVAILABLE" && <span class="faint">{systems[system]} did not answer.</span>
    ),
  );
}
