import { graphql } from "../../../generated";
import type { GasBreakdownQuery } from "../../../generated/graphql";
import { useAsk } from "../../api/ask";
import { Choice } from "../../filter/controls";
import { useChoice, type Where, without } from "../../filter/url";
import { linked } from "../../parts/figures";
import { TablePanel } from "../../parts/list";
import { type Column, countColumn, nameColumn, weiColumn } from "../../parts/table";

const question = graphql(`
  query GasBreakdown($where: OperationFilter, $by: Role) {
    gasBreakdown(where: $where, by: $by) {
      chainId
      address
      operations
      gasCost
      execution
      preVerification
      penalties
      unknown
      tips
    }
  }
`);

type Row = GasBreakdownQuery["gasBreakdown"][number];

const part = (title: string, value: (row: Row) => string | null, about: string) => ({
  ...weiColumn(title, value),
  about,
});

const parts: Column<Row>[] = [
  part("Execution", (row) => row.execution, "validation, calls and postOp."),
  part("Pre-verification", (row) => row.preVerification, "what the bundler asks for its overhead."),
  part("Penalties", (row) => row.penalties, "the least that was charged for gas limits left unused."),
  part("Not split", (row) => row.unknown, "operations whose calldata is unknown, or that lost their whole prefund."),
  part("Of all that, tips", (row) => row.tips, "the share above the base fee."),
];

const choices: [string, string][] = [
  ["all", "In all"],
  ["bundler", "The 50 costliest bundlers"],
  ["app", "The 50 costliest apps"],
];

export function Breakdown({ where }: { where: Where }) {
  const split = useChoice("gas", ["all", "bundler", "app"]);
  const party = split === "all" ? undefined : split;
  const by = party && (party === "app" ? "APP" : "BUNDLER");
  const asked = useAsk(question, { where, by });
  const behind = ({ address }: Row): Where => {
    if (!party || !by) return where;
    return address ? { ...where, [party]: address } : without(where, by);
  };
  const operations = countColumn("Operations", (row: Row) => row.operations);
  const spend = weiColumn("Spend", (row: Row) => row.gasCost);
  const totals = [
    linked(operations, (row) => ({ where: behind(row), of: row.operations })),
    linked(spend, (row) => ({ where: behind(row) })),
  ];
  const names = party
    ? [nameColumn(party === "app" ? "App" : "Bundler", party, (row: Row) => row.address, "None")]
    : [];
  return (
    <TablePanel
      title="What the gas was for"
      asked={asked}
      about={where}
      tools={<Choice name="gas" label="Split the gas" value={split} choices={choices} />}
      rows={(data) => data.gasBreakdown}
      columns={[...names, ...totals, ...parts]}
    />
  );
}
