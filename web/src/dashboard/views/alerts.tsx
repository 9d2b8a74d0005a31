import { graphql } from "../../generated";
import type { SilencesQuery } from "../../generated/graphql";
import { moment, words } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { Chip, Choice, Controls } from "../filter/controls";
import { useChanges, useChoice, useFilter } from "../filter/url";
import { List, TablePanel } from "../parts/list";
import { chainColumn, type Column, nameColumn, textColumn, timeColumn } from "../parts/table";
import { ChainName, Heading } from "../parts/values";
import { AlertBadge } from "./attention";
import { type Alert, worstAlertsFirst } from "./risk";

const question = graphql(`
  query Alerts($where: AlertFilter, $first: Int!, $after: String, $counts: Boolean!) {
    page: alerts(where: $where, first: $first, after: $after) {
      totalCount @include(if: $counts)
      nodes {
        ...AlertRow
      }
      pageInfo {
        ...Place
      }
    }
  }
`);

const silencesQuestion = graphql(`
  query Silences {
    silences {
      id
      kind
      paymaster
      project
      chainId
      comment
      endsAt
    }
  }
`);

type Silence = SilencesQuery["silences"][number];

const silenceColumns: Column<Silence>[] = [
  textColumn("Until", (silence) => moment(silence.endsAt)),
  textColumn("Kind", (silence) => (silence.kind ? words(silence.kind) : "Any")),
  nameColumn("Paymaster", undefined, (silence) => silence.paymaster, "Any"),
  textColumn("Project", (silence) => silence.project ?? "Any"),
  { title: "Chain", show: ({ chainId }) => (chainId ? <ChainName id={chainId} /> : "Any") },
  textColumn("Comment", (silence) => silence.comment, "prose"),
  { title: "To end it", show: ({ id }) => <code>opscope alerts unsilence {id}</code> },
];

function Silences() {
  const asked = useAsk(silencesQuestion, {}, { everyMs: 5000 });
  if (asked.data?.silences.length === 0) return null;
  return <TablePanel title="Silences" asked={asked} rows={(all) => all.silences} columns={silenceColumns} />;
}

export function Alerts() {
  const { keyProject } = useIndex();
  const filter = useFilter({ usual: null, names: ["paymaster"] });
  const { query, link } = useChanges();
  const severity = useChoice("severity", ["", "critical", "warning"]);
  const { paymaster } = filter.where;
  // Chain 0 has the alerts that concern all chains.
  const chainIds = filter.where.chainIds && [filter.where.chainIds, 0].flat();
  const where = { chainIds, paymaster, kind: query.kind || undefined, severity: severity || undefined };
  const open = useAsk(question, { where: { ...where, open: true }, first: 1000, counts: false }, { everyMs: 5000 });
  const columns: Column<Alert>[] = [
    { ...textColumn("Severity", (alert: Alert) => alert.severity), show: (alert) => <AlertBadge alert={alert} /> },
    {
      ...textColumn("Kind", (alert: Alert) => alert.kind),
      show: ({ kind }) => <a href={link({ kind })}>{words(kind)}</a>,
    },
    nameColumn("Paymaster", "paymaster", (alert) => alert.paymaster),
    { ...chainColumn, show: ({ chainId }) => (chainId ? <ChainName id={chainId} /> : "All") },
    timeColumn("Fired", (alert) => alert.firedAt),
    textColumn("Message", (alert) => alert.message, "prose"),
  ];
  return (
    <>
      <Heading title="Alerts">
        <span class="faint">{keyProject ? "On your caps" : "On the paymasters of --watch and of the config file"}</span>
      </Heading>
      <Controls filter={filter}>
        <Choice
          name="severity"
          label="Severity"
          value={severity}
          choices={[
            ["", "Any severity"],
            ["critical", "Critical"],
            ["warning", "Warning"],
          ]}
        />
        {where.kind && (
          <Chip name="kind" title="Kind">
            {words(where.kind)}
          </Chip>
        )}
      </Controls>
      <TablePanel
        title="Open alerts"
        asked={open}
        about={where}
        rows={({ page }) => worstAlertsFirst(page.nodes)}
        keyOf={(alert) => alert.id}
        columns={columns}
        empty="None is open."
      />
      {open.data && !keyProject && <Silences />}
      {open.data && (
        <List
          title="Resolved alerts"
          question={question}
          variables={{ where: { ...where, open: false } }}
          keyOf={(alert) => alert.id + alert.firedAt}
          columns={columns.toSpliced(
            5,
            0,
            timeColumn("Resolved", (alert) => alert.resolvedAt),
          )}
          empty="None has resolved."
        />
      )}
    </>
  );
}
