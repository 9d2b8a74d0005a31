import type { Column } from "./columns";
import { count, dollars, percent } from "../shared/format";
import { TablePanel } from "./panel";
import { Amount } from "./values";

interface Cap {
  chainId: number | null;
  paymaster: string | null;
  project: string | null;
  cap: string;
  unit: "wei" | "usd" | "operations";
  allowed: string;
  used: string;
  complete: boolean;
}

export const ruleNames: Record<string, string> = {
  operation: "Per operation",
  "wallet-day": "Per wallet and day",
  day: "Per day",
  month: "Per month",
  contract: "Contract not allowed",
  "unknown-calls": "Calls unknown",
};

const query = "{\n  capProgress { chainId paymaster project cap unit allowed used complete }\n}";

const share = (cap: Cap) => Number(cap.used) / (Number(cap.allowed) || 1);
const atLeast = (cap: Cap) => (cap.complete ? "" : "at least ");
const nameOf = (cap: Cap) =>
  [cap.project, ruleNames[cap.cap], cap.chainId === null && "all chains"].filter(Boolean).join(", ");

/** The caps that a paymaster's operations on one chain can count for. */
export function Caps({ chainId, address }: { chainId: number; address: string }) {
  const amount = (cap: Cap, value: string) => {
    if (cap.unit === "wei") return <Amount wei={value} chainId={chainId} />;
    return cap.unit === "usd" ? dollars(Number(value)) : `${count(Number(value))} operations`;
  };
  const columns: Column<Cap>[] = [
    { title: "Cap", value: nameOf },
    {
      title: "Use",
      value: share,
      show: (cap) => (
        <span class={share(cap) > 1 ? "bad" : ""}>
          <progress value={share(cap)} aria-label="Used share" />
          {percent(share(cap))}
        </span>
      ),
    },
    {
      title: "Used",
      style: "number",
      value: (cap) => `${atLeast(cap)}${cap.used} ${cap.unit}`,
      show: (cap) => (
        <>
          {atLeast(cap)}
          {amount(cap, cap.used)}
        </>
      ),
    },
    {
      title: "Allowed",
      style: "number",
      value: (cap) => `${cap.allowed} ${cap.unit}`,
      show: (cap) => amount(cap, cap.allowed),
    },
  ];
  const rows = ({ capProgress }: { capProgress: Cap[] }) => {
    const paymaster = address.toLowerCase();
    return capProgress.filter(
      (cap) => (cap.chainId ?? chainId) === chainId && (cap.paymaster ?? paymaster) === paymaster,
    );
  };
  return (
    <TablePanel
      half
      title="Caps"
      query={query}
      variables={{}}
      columns={columns}
      rows={rows}
      empty="No caps. Set them under paymasters: in the config file."
    />
  );
}
