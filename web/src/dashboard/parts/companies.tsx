import { graphql } from "../../generated";
import type { CompaniesQuery, Role } from "../../generated/graphql";
import { useAsk } from "../api/ask";
import type { Where } from "../filter/url";
import { TablePanel } from "./list";
import { chainColumn, type Column, countColumn, textColumn, weiColumn } from "./table";

const question = graphql(`
  query Companies($role: Role!, $where: TimeFilter) {
    companies(role: $role, where: $where, first: 1000) {
      chainId
      company
      operations
      failedOperations
      gasCost
    }
  }
`);

const columns: Column<CompaniesQuery["companies"][number]>[] = [
  textColumn("Company", (c) => c.company ?? "No known company"),
  chainColumn,
  { ...countColumn("Operations", (c) => c.operations), about: "those of the whole UTC days that begin in the range." },
  countColumn("Failed", (c) => c.failedOperations),
  weiColumn("Gas cost", (c) => c.gasCost),
];

/** It is left out where no label names a company. */
export function Companies({ role, where: { chainIds, since, until } }: { role: Role; where: Where }) {
  const where = { chainIds, since, until };
  const asked = useAsk(question, { role, where }, { holds: true });
  if (!asked.error && !asked.data?.companies.some(({ company }) => company)) return null;
  return (
    <TablePanel title="By company" asked={asked} about={where} rows={(data) => data.companies} columns={columns} />
  );
}
