import { words } from "../../../shared/format";
import { useLabel } from "../../api/labels";
import { Controls } from "../../filter/controls";
import { address as addressField } from "../../filter/fields";
import { BadLink, href, parsed, useChainField, useFilter, useKept } from "../../filter/url";
import { OperationList } from "../../parts/operations";
import { RefusalList } from "../../parts/refusals";
import { Badge, ChainName, Heading, Name, Tabs } from "../../parts/values";
import { Caps } from "./caps";
import { Gate } from "./gate";
import { Ledger } from "./ledger";
import { Now } from "./now";
import { Spend } from "./spend";
import { Statement } from "./statement";

export interface Key {
  chainId: number;
  address: string;
}

function Operations({ chainId, address }: Key) {
  const filter = useFilter({ fixed: { chainIds: [chainId], paymaster: address } });
  return (
    <>
      <Controls filter={filter} />
      <OperationList where={filter.where} />
    </>
  );
}

function Refused({ chainId, address }: Key) {
  const filter = useFilter({ fixed: { chainIds: [chainId], paymaster: address }, names: ["sender"] });
  const { chainIds, paymaster, sender, since, until } = filter.where;
  return (
    <>
      <Controls filter={filter} />
      <RefusalList where={{ chainIds, paymaster, sender, since, until }} />
    </>
  );
}

const parts = Object.entries({
  now: Now,
  spend: Spend,
  operations: Operations,
  refused: Refused,
  ledger: Ledger,
  caps: Caps,
  gate: Gate,
  statements: Statement,
});

export function Paymaster({ chain, id, part = "now" }: { chain: string; id: string; part?: string }) {
  const chainId = parsed(useChainField(), chain);
  const address = parsed(addressField("A paymaster's address"), id);
  const label = useLabel(address, chainId);
  const kept = useKept();
  const Part = parts.find(([name]) => name === part)?.[1];
  if (!Part) throw new BadLink(`A paymaster's page has no part “${part}”.`);
  const linkTo = (name: string) => href(`/paymasters/${chainId}/${address}${name === "now" ? "" : `/${name}`}`, kept);
  return (
    <>
      <Heading title={label ?? "Paymaster"}>
        <Badge>
          Paymaster on <ChainName id={chainId} />
        </Badge>
        <Name whole id={address} chainId={chainId} />
      </Heading>
      <Tabs of={Object.fromEntries(parts.map(([name]) => [words(name), linkTo(name)]))} />
      <Part chainId={chainId} address={address} />
    </>
  );
}
