import { useState } from "preact/hooks";
import { type Stats, useQuery } from "../api";
import { BalanceChart } from "../balance";
import { Caps, ruleNames } from "../caps";
import { type Column, nameColumn, onChain, timeColumn, weiColumn } from "../columns";
import { count, words } from "../../shared/format";
import { PagedPanel, Panel, Table } from "../panel";
import { useFilter } from "../place";
import { Statement } from "../statement";
import { Projects } from "../projects";
import { inDollars, OperationsChart, SpendChart, Top } from "../stats";
import { TokenMargins } from "../tokens";
import { Amount, Badge, ChainName, Facts, Heading, Name, useLabel } from "../values";
import { Alerts, type Deposit, depositColumns, depositFields, entryPointName } from "./paymasters";

interface Key {
  chainId: number;
  address: string;
}

const declared = "$chainId: ChainID!, $address: Address!";
const passed = "chainId: $chainId, address: $address";

export function Paymaster({ chainId, address }: Key) {
  const key = { chainId, address };
  const where = { chainIds: [chainId], paymaster: address };
  const query = `query (${declared}) {\n  paymaster(${passed}) {\n    deposits { ${depositFields} }\n  }\n}`;
  const result = useQuery<{ paymaster: { deposits: Deposit[] } }>(query, key);
  const deposits = result.data?.paymaster.deposits ?? [];
  const [chosen, choose] = useState("");
  const [project, chooseProject] = useState("");
  const ofProject = project ? { ...where, project } : where;
  const shown = deposits.find((d) => d.entryPoint === chosen) ?? deposits[0];
  return (
    <>
      <Heading title={useLabel(address, chainId) ?? "Paymaster"}>
        <Badge>
          <ChainName id={chainId} />
        </Badge>
        <Name whole id={address} kind="paymaster" chainId={chainId} />
      </Heading>
      <Table
        title="Deposits"
        query={query}
        variables={key}
        result={result}
        rows={() => deposits}
        columns={depositColumns.map((c) => onChain<Deposit>(chainId, c))}
        empty="This address has no deposit in the indexed blocks."
      />
      {shown && (
        <BalanceChart {...key} deposit={shown}>
          {deposits.length > 1 && (
            <label class="faint">
              EntryPoint{" "}
              <select value={shown.entryPoint} onChange={(event) => choose(event.currentTarget.value)}>
                {deposits.map((d) => (
                  <option value={d.entryPoint}>{entryPointName(d)}</option>
                ))}
              </select>
            </label>
          )}
        </BalanceChart>
      )}
      <Projects where={where} chosen={project} choose={chooseProject} />
      <Spend where={ofProject} />
      {!project && <TokenMargins where={where} />}
      <SpendChart where={ofProject} />
      <OperationsChart where={ofProject} />
      <Top title="Who it pays for" by="wallet" where={ofProject} order="SPEND" />
      <Top title="What it pays for" by="app" where={ofProject} order="SPEND" />
      <Top title="By the wallet's factory" by="factory" where={ofProject} order="SPEND" />
      <Top title="By bundler" by="bundler" where={ofProject} order="SPEND" />
      <Caps {...key} />
      <Violations where={where} />
      <Alerts where={where} />
      <Statement {...key} />
      <Ledger {...key} />
    </>
  );
}

function Spend({ where }: { where: object }) {
  const query = `query ($where: OperationFilter) {
  stats: operationStats(where: $where) {
    chainId operations spend spendUsd unpricedOperations failedSpend activeWallets costPerNewWallet
  }
}`;
  return (
    <Panel title="Where the money goes" query={query} variables={{ where: { ...useFilter().where, ...where } }}>
      {({ stats: [b] }: Stats) =>
        !b ? (
          <p class="state">It paid for nothing in this time range.</p>
        ) : (
          <Facts
            tiles
            of={[
              [
                "Spend",
                <>
                  <Amount wei={b.spend} chainId={b.chainId} />
                  <small>{inDollars(b)}</small>
                </>,
              ],
              ["Operations", count(b.operations)],
              ["Wallets", count(b.activeWallets)],
              ["On failed operations", <Amount wei={b.failedSpend} chainId={b.chainId} />],
              ["Per new wallet", <Amount wei={b.costPerNewWallet} chainId={b.chainId} />],
            ]}
          />
        )
      }
    </Panel>
  );
}

function Violations({ where }: { where: object }) {
  const query = `query ($where: ViolationFilter, $after: String) {
  page: policyViolations(where: $where, first: 4, after: $after) {
    nodes { chainId userOpHash blockTime rules }
    pageInfo { hasNextPage endCursor }
  }
}`;
  const columns: Column<{ chainId: number; userOpHash: string; blockTime: string; rules: string[] }>[] = [
    nameColumn("Operation", "operation", (v) => v.userOpHash),
    timeColumn("Time", (v) => v.blockTime),
    { title: "Broke", value: (v) => v.rules.map((rule) => ruleNames[rule]).join(", ") },
  ];
  return (
    <PagedPanel
      half
      title="Broken policies"
      query={query}
      variables={{ where: { ...useFilter().where, ...where } }}
      columns={columns}
      empty="No operation passed a cap in coins or called a contract outside the allowed list."
    />
  );
}

interface Entry {
  kind: string;
  blockTime: string;
  entryPoint: string;
  transactionHash: string | null;
  amount: string | null;
  balance: string | null;
}

function Ledger(key: Key) {
  const query = `query (${declared}, $after: String) {
  page: depositLedger(${passed}, first: 12, after: $after) {
    nodes { kind blockTime entryPoint transactionHash amount balance }
    pageInfo { hasNextPage endCursor }
  }
}`;
  const outgoing = (e: Entry) => e.amount !== null && ["CHARGE", "WITHDRAWAL", "STAKE_WITHDRAWAL"].includes(e.kind);
  const name = (e: Entry) => (e.kind === "OBSERVATION" ? "Balance check" : words(e.kind));
  const columns: Column<Entry & { chainId: number }>[] = [
    {
      title: "Entry",
      value: (e) => words(e.kind),
      show: (e) => <Badge tone={e.kind === "DEPOSIT" ? "good" : undefined}>{name(e)}</Badge>,
    },
    timeColumn("Time", (e) => e.blockTime),
    nameColumn("EntryPoint", "address", (e) => e.entryPoint),
    nameColumn("Transaction", "bundle", (e) => e.transactionHash),
    weiColumn("Amount", (e) => (outgoing(e) ? `-${e.amount}` : e.amount)),
    weiColumn("Balance", (e) => e.balance),
  ];
  return (
    <PagedPanel
      title="Ledger"
      query={query}
      variables={key}
      columns={columns.map((c) => onChain<Entry>(key.chainId, c))}
      empty="No entries in the indexed blocks."
    />
  );
}
