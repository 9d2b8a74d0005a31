import { graphql } from "../../generated";
import { useAsk } from "../api/ask";
import { Controls } from "../filter/controls";
import { useFilter } from "../filter/url";
import { Totals } from "../parts/figures";
import { TablePanel } from "../parts/list";
import { OperationList } from "../parts/operations";
import { Top } from "../parts/ranking";
import { OperationsChart, SpendChart } from "../parts/series";
import { Heading } from "../parts/values";
import { capColumns } from "./paymaster/caps";

const question = graphql(`
  query ProjectCaps {
    capProgress {
      ...CapRow
    }
  }
`);

/** The overview for a project's key. The server narrows every answer to that project. */
export function Customer({ project }: { project: string }) {
  const filter = useFilter();
  const { where } = filter;
  const caps = useAsk(question, {});
  return (
    <>
      <Heading title={project} />
      {caps.data?.capProgress.length !== 0 && (
        <TablePanel
          title="Caps"
          asked={caps}
          about={{ project }}
          rows={(all) => all.capProgress}
          columns={capColumns}
        />
      )}
      <Controls filter={filter} />
      <Totals where={where} />
      <OperationsChart where={where} title="Operations over time" />
      <SpendChart where={where} />
      <OperationList title="Latest operations" where={where} size={8} />
      <Top title="Top apps" by="app" where={where} />
      <Top title="Top wallets" by="wallet" where={where} />
    </>
  );
}
