import { graphql } from "../../../generated";
import type { NewWalletsQuery, Outcome, VerdictCountsQuery } from "../../../generated/graphql";
import { ask, useAsk } from "../../api/ask";
import { Choice, Controls } from "../../filter/controls";
import { useChoice, useFilter, type Where, without } from "../../filter/url";
import { Export } from "../../parts/export";
import { linked } from "../../parts/figures";
import { TablePanel } from "../../parts/list";
import { type Column, countColumn, nameColumn, textColumn, weiColumn } from "../../parts/table";
import { outcomes, VerdictList } from "./verdicts";
import type { Key } from "./page";

const countsQuestion = graphql(`
  query VerdictCounts($where: VerdictFilter) {
    verdictCounts(where: $where) {
      allowed
      code
      verdicts
      wallets
      lastReason
    }
  }
`);

const newWalletsQuestion = graphql(`
  query NewWallets($chainId: ChainID!, $paymaster: Address!, $since: Time!, $until: Time, $lists: Boolean!) {
    newWallets(chainId: $chainId, paymaster: $paymaster, since: $since, until: $until) {
      app
      factory
      owner
      wallets
      operations
      spend
      addresses @include(if: $lists)
    }
  }
`);

type Count = VerdictCountsQuery["verdictCounts"][number];
type Group = NewWalletsQuery["newWallets"][number] & { chainId: number };

const countColumns: Column<Count>[] = [
  textColumn("Answer", (c) => (c.allowed ? (c.code ? "Allowed all the same" : "Allowed") : "Refused")),
  textColumn("Code", (c) => c.code),
  countColumn("Verdicts", (c) => c.verdicts),
  countColumn("Wallets", (c) => c.wallets),
  textColumn("Last reason", (c) => c.lastReason, "prose"),
];

const groupColumns: Column<Group>[] = [
  nameColumn("App", "app", (g) => g.app),
  nameColumn("Factory", "factory", (g) => g.factory),
  nameColumn("Usual owner", undefined, (g) => g.owner),
  countColumn("Operations", (g) => g.operations),
  weiColumn("Spend", (g) => g.spend),
];

const keyOf = (group: Pick<Group, "app" | "factory">) => `${group.app} ${group.factory}`;
const choices = Object.entries(outcomes).map(([name, [title]]): [string, string] => [name.toLowerCase(), title]);

export function Gate({ chainId, address: paymaster }: Key) {
  const filter = useFilter({ fixed: { chainIds: [chainId], paymaster }, names: ["sender"], usual: "24h" });
  const { since, until, sender } = filter.where;
  const chosen = useChoice("outcome", ["all", ...choices.map(([name]) => name)]);
  const outcome = chosen === "all" ? undefined : (chosen.toUpperCase() as Outcome);
  const where = { chainIds: [chainId], paymaster, since, until, sender, outcome };
  const isOfAll = !sender && !outcome;
  const period = { chainId, paymaster, since: since ?? "1970-01-01T00:00:00Z", until };
  const counts = useAsk(countsQuestion, { where });
  const groups = useAsk(newWalletsQuestion, { ...period, lists: false }, { enabled: isOfAll });

  async function* walletsOf(group: Group, signal: AbortSignal) {
    const { data, problems } = await ask(newWalletsQuestion, { ...period, lists: true }, signal);
    yield { rows: data.newWallets.find((other) => keyOf(other) === keyOf(group))?.addresses ?? [], problems };
  }
  const firstOperationsOf = ({ app, factory }: Group): Where => ({
    ...(app ? { ...filter.where, app } : without(filter.where, "APP")),
    ...(factory ? { factory } : { deploys: false }),
    firstOperation: true,
  });
  const wallets = countColumn("Wallets", (group: Group) => group.wallets);
  const walletsColumn = linked(wallets, (group) => ({ where: firstOperationsOf(group), of: group.wallets }));
  const listColumn: Column<Group> = {
    title: "For denied_wallets",
    show: (group) => (
      <Export
        title="New wallets"
        about={{ ...where, app: group.app, factory: group.factory }}
        columns={[textColumn("Wallet", (wallet: string) => wallet)]}
        read={(signal) => walletsOf(group, signal)}
      />
    ),
  };
  return (
    <>
      <Controls filter={filter}>
        <Choice name="outcome" label="Outcome" value={chosen} choices={[["all", "Any outcome"], ...choices]} />
      </Controls>
      {isOfAll && (
        <TablePanel
          title="New wallets, by what they share"
          asked={groups}
          about={where}
          rows={({ newWallets }) => newWallets.map((group) => ({ ...group, chainId }))}
          keyOf={keyOf}
          columns={[walletsColumn, ...groupColumns, listColumn]}
          empty="It has paid for no new wallet."
        />
      )}
      <TablePanel
        title="Allowed and refused"
        asked={counts}
        about={where}
        rows={({ verdictCounts }) => verdictCounts}
        columns={countColumns}
        empty="The gate has given no such verdict. It is off without --gate-key."
      />
      <VerdictList where={where} />
    </>
  );
}
