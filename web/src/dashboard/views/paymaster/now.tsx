import { useAsk } from "../../api/ask";
import { Choice, Controls } from "../../filter/controls";
import { href, useChanges, useFilter } from "../../filter/url";
import { TablePanel } from "../../parts/list";
import { Panel } from "../../parts/panel";
import { entryPointName, Risks } from "../attention";
import { depositColumns } from "../paymasters";
import { concerns, judged, ownDeposits } from "../risk";
import { BalanceChart } from "./balance";
import type { Key } from "./page";

export function Now(key: Key) {
  const { chainId, address } = key;
  const asked = useAsk(ownDeposits, { chainId, address }, { everyMs: 5000 });
  const filter = useFilter({ fixed: { chainIds: [chainId] }, names: [], isKept: true });
  const { query } = useChanges();
  const deposits = asked.data ? judged([asked.data.paymaster], asked.data.alerts.nodes) : [];
  const shown = deposits.find((deposit) => deposit.entryPoint === query.entryPoint) ?? deposits[0];
  const footer = asked.data?.paymaster.watched ? (
    <a class="more" href={href("/alerts", { paymaster: address })}>
      Its alerts and their history →
    </a>
  ) : (
    asked.data && <p class="more faint">It is not watched, so it has no alerts. Add it with --watch.</p>
  );
  return (
    <>
      <Panel title="Needs attention" asked={asked} footer={footer}>
        {({ paymaster, alerts }) => (
          <Risks
            deposits={deposits}
            alerts={alerts.nodes.filter((alert) => paymaster.watched && concerns(alert, key))}
          />
        )}
      </Panel>
      {asked.data && (
        <TablePanel
          title="Deposits"
          asked={asked}
          about={{ chainIds: [chainId], paymaster: address }}
          rows={() => deposits}
          keyOf={(deposit) => deposit.key}
          columns={depositColumns}
          empty="This address has no deposit in the indexed blocks."
        />
      )}
      {shown && (
        <>
          <Controls filter={filter}>
            {deposits.length > 1 && (
              <Choice
                name="entryPoint"
                label="EntryPoint"
                value={shown.entryPoint}
                choices={deposits.map((deposit) => [deposit.entryPoint, `EntryPoint ${entryPointName(deposit)}`])}
              />
            )}
          </Controls>
          <BalanceChart deposit={shown} span={filter.where} />
        </>
      )}
    </>
  );
}
