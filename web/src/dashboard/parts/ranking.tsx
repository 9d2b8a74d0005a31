import { graphql } from "../../generated";
import type { Group, Metric, RankingQuery } from "../../generated/graphql";
import { count } from "../../shared/format";
import { ask, useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { BadLink, useChanges, useChoice, useFilterLink, type Where, without } from "../filter/url";
import { Export, exportPageSize, mostRows } from "./export";
import { Figure, inDollars, linked } from "./figures";
import { Pager } from "./list";
import { Panel } from "./panel";
import { chainColumn, type Column, header, Table, weiColumn } from "./table";
import { type Kind, Name, pathOf } from "./values";

const question = graphql(`
  query Ranking(
    $where: OperationFilter
    $group: Group!
    $across: Boolean!
    $orderBy: Metric
    $ascending: Boolean! = false
    $first: Int!
    $skip: Int! = 0
    $whole: Boolean!
  ) {
    rows: operationStats(
      where: $where
      groupBy: [$group]
      acrossChains: $across
      orderBy: $orderBy
      ascending: $ascending
      first: $first
      skip: $skip
    ) {
      chainId
      wallet
      paymaster
      app
      factory
      bundler
      project
      walletKind
      operations
      deployments
      failedOperations @include(if: $whole)
      activeWallets @include(if: $whole)
      gasCost @skip(if: $across)
      spend @skip(if: $across)
      spendUsd
      unpricedOperations
      problems
    }
  }
`);

const walletCount = graphql(`
  query WalletCount($where: OperationFilter) {
    operationStats(where: $where, acrossChains: true) {
      activeWallets
    }
  }
`);

type Row = RankingQuery["rows"][number];

interface Grouping {
  title: string;
  group: Group;
  filter: keyof Where;
  /** The row of the operations that have none. */
  none?: string;
  kind?: Kind;
  /** The page with the whole list. */
  path?: string;
  /** Its rows stay apart by chain. */
  byChain?: boolean;
}

const groupings = {
  wallet: { title: "Wallet", group: "WALLET", filter: "sender", kind: "wallet", path: "/wallets", byChain: true },
  paymaster: {
    title: "Paymaster",
    group: "PAYMASTER",
    filter: "paymaster",
    none: "No paymaster",
    kind: "paymaster",
    path: "/paymasters/spend",
    byChain: true,
  },
  app: { title: "App", group: "APP", filter: "app", none: "No call known", kind: "app", path: "/apps" },
  factory: {
    title: "Factory",
    group: "FACTORY",
    filter: "walletFactory",
    none: "Not seen deployed",
    kind: "factory",
    path: "/factories",
  },
  bundler: {
    title: "Bundler",
    group: "BUNDLER",
    filter: "bundler",
    none: "Unknown",
    kind: "bundler",
    path: "/bundlers",
  },
  project: { title: "Project", group: "PROJECT", filter: "project" },
  walletKind: { title: "Wallet kind", group: "WALLET_KIND", filter: "walletKind", none: "Unknown" },
} satisfies Record<string, Grouping>;

export type By = keyof typeof groupings;

function useRanking(by: By, where: Where) {
  const grouping: Grouping = groupings[by];
  const link = useFilterLink();
  const isOneChain = useIndex().isOneChain(where);
  const across = !isOneChain && !grouping.byChain;

  const behind = (row: Row): Where => ({
    ...(row[by] ? { ...where, [grouping.filter]: row[by] } : without(where, grouping.group)),
    chainIds: row.chainId ? [row.chainId] : where.chainIds,
  });
  // A row's own page keeps the filter, so that it shows the figures that the row did.
  const showName = (row: Row) => {
    const id = row[by];
    if (!id || !grouping.kind) return <bdi class={id ? "" : "faint"}>{id ?? grouping.none}</bdi>;
    const path = pathOf(grouping.kind, id, row.chainId) + (by === "paymaster" ? "/spend" : "");
    const page = link(path, by === "wallet" ? { ...where, chainIds: behind(row).chainIds } : where);
    return <Name id={id} kind={grouping.kind} chainId={row.chainId} link={page} />;
  };
  const counted = (
    title: string,
    about: string,
    value: (row: Row) => number | undefined,
    and?: Where,
    path?: string,
  ) => ({
    title,
    about,
    style: "number" as const,
    show: (row: Row) => <Figure where={behind(row)} and={and} path={path} of={value(row)} />,
    csv: (row: Row) => ({ [header(title)]: value(row) }),
  });
  const inCoins = (title: string, about: string, value: (row: Row) => string | undefined, and?: Where) =>
    linked<Row>({ ...weiColumn(title, value), about }, (row) => ({ where: behind(row), and }));
  const paid = { hasPaymaster: true };
  const metrics = {
    OPERATIONS: counted("Operations", "failed ones too.", (row) => row.operations),
    FAILED_OPERATIONS: counted("Failed", "operations whose call failed.", (row) => row.failedOperations, {
      success: false,
    }),
    ACTIVE_WALLETS: counted("Wallets", "senders, once on each chain.", (row) => row.activeWallets, {}, "/wallets"),
    DEPLOYMENTS: counted("Deployments", "operations that deployed their wallet.", (row) => row.deployments, {
      deploys: true,
    }),
    GAS_COST: inCoins("Gas cost", "all gas that was charged, whoever paid.", (row) => row.gasCost),
    SPEND: inCoins("Spend", "the gas that was charged to paymasters' deposits.", (row) => row.spend, paid),
    SPEND_USD: {
      title: "Spend in dollars",
      about: "the gas that was charged to paymasters' deposits, each operation at its own time.",
      style: "number",
      show: (row) => (
        <Figure where={behind(row)} and={paid}>
          {inDollars(row)}
        </Figure>
      ),
      csv: (row) => ({ spend_usd: row.spendUsd, unpriced_operations: row.unpricedOperations }),
    },
  } satisfies Partial<Record<Metric, Column<Row>>>;
  const all = (Object.keys(metrics) as (keyof typeof metrics)[]).filter((metric) =>
    metric === "ACTIVE_WALLETS" ? by !== "wallet" : !across || (metric !== "SPEND" && metric !== "GAS_COST"),
  );
  const name: Column<Row> = {
    title: grouping.title,
    show: showName,
    csv: (row) => ({ [header(grouping.title)]: row[by] }),
  };
  const leading: Column<Row>[] = across
    ? [name]
    : [name, isOneChain ? { ...chainColumn, show: undefined } : chainColumn];
  const keyOf = (row: Row) => `${row.chainId} ${row[by]}`;
  const variables = { where, group: grouping.group, across };

  // In the order of the groups, a row that comes meanwhile can only repeat another, and never hide one.
  async function* read(signal: AbortSignal) {
    const seen = new Set<string>();
    const total = by === "wallet" ? (await ask(walletCount, { where }, signal)).data.operationStats[0] : undefined;
    for (let skip = 0, isFull = true; isFull; skip += exportPageSize) {
      const { data, problems } = await ask(
        question,
        { ...variables, whole: true, first: exportPageSize, skip },
        signal,
      );
      const rows = data.rows.filter((row) => !seen.has(keyOf(row)) && seen.add(keyOf(row)));
      yield { rows, problems, total: total?.activeWallets };
      isFull = data.rows.length === exportPageSize;
    }
  }
  const exported = { about: where, read, columns: [...leading, ...all.map((metric) => metrics[metric])] };
  return { grouping, isOneChain, across, metrics, all, leading, keyOf, variables, exported };
}

interface TopProps {
  title: string;
  by: By;
  where: Where;
  order?: "OPERATIONS" | "DEPLOYMENTS" | "SPEND";
  money?: "SPEND" | "GAS_COST";
}

/** The first few of a ranking, and the way to all of it. */
export function Top({ title, by, where, order = "OPERATIONS", money = "SPEND" }: TopProps) {
  const { grouping, across, metrics, leading, keyOf, variables, exported } = useRanking(by, where);
  const link = useFilterLink();
  const size = grouping.path ? 6 : 999;
  const asked = useAsk(question, { ...variables, orderBy: order, first: size + 1, whole: false });
  const counts = metrics[order === "SPEND" ? "OPERATIONS" : order];
  const columns = [...leading, counts, metrics[across ? "SPEND_USD" : money]];
  const footer = grouping.path && Boolean(asked.data?.rows.length) && (
    <a class="more" href={link(grouping.path, where, { sort: order })}>
      {(asked.data?.rows.length ?? 0) > size ? `These are the first ${size}. See all` : "See all columns"} →
    </a>
  );
  return (
    <Panel half title={title} asked={asked} tools={<Export title={title} {...exported} />} footer={footer}>
      {({ rows }) => <Table rows={rows.slice(0, size)} columns={columns} keyOf={keyOf} />}
    </Panel>
  );
}

const pageSize = 50;

/** All of a ranking, with its order and page in the URL. */
export function Ranking({ title, by, where }: { title: string; by: By; where: Where }) {
  const { isOneChain, metrics, all, leading, keyOf, variables, exported } = useRanking(by, where);
  const { query, link, change } = useChanges();
  // Coins of different chains cannot be compared.
  const canSort = (metric: Metric) => isOneChain || (metric !== "SPEND" && metric !== "GAS_COST");
  const wanted = useChoice("sort", Object.keys(metrics) as typeof all);
  const orderBy = canSort(wanted) ? wanted : "SPEND_USD";
  const order = useChoice("order", ["descending", "ascending"]);
  const page = Number(query.page ?? 1);
  const skip = (page - 1) * pageSize;
  if (!Number.isInteger(page) || page < 1 || skip > mostRows) throw new BadLink(`There is no page “${query.page}”.`);

  const paging = { orderBy, ascending: order === "ascending", first: pageSize + 1, skip, whole: true };
  const asked = useAsk(question, { ...variables, ...paging }, { holds: true });
  const wallets = useAsk(walletCount, { where }, { enabled: by === "wallet" }).data?.operationStats;
  const sorted = (metric: (typeof all)[number]): Column<Row> => {
    const turned = metric === orderBy && order === "descending" ? "ascending" : "";
    const sort = { link: link({ sort: metric, order: turned }), order: metric === orderBy ? order : undefined };
    return { ...metrics[metric], sort: canSort(metric) ? sort : undefined };
  };
  const length = asked.data?.rows.length ?? 0;
  const turn = (to: number) => () => change({ page: to > 1 ? `${to}` : "" });
  const footer = (
    <Pager
      steps={[
        ["Previous", page > 1 && turn(page - 1)],
        ["Next", length > pageSize && !asked.isBusy && turn(page + 1)],
      ]}
    >
      {length > 0 && `${count(skip + 1)} to ${count(skip + Math.min(length, pageSize))}`}
    </Pager>
  );
  const tools = [
    wallets && <span class="total faint">{count(wallets[0]?.activeWallets ?? 0)} in all</span>,
    <span class="news" />,
    <Export title={title} {...exported} />,
  ];
  return (
    <Panel title={title} asked={asked} tools={tools} footer={footer}>
      {({ rows }) => <Table rows={rows.slice(0, pageSize)} columns={[...leading, ...all.map(sorted)]} keyOf={keyOf} />}
    </Panel>
  );
}
