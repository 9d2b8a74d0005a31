import { duration, inUnits, shorten, words } from "../../shared/format";
import { useAsk } from "../api/ask";
import { useIndex } from "../api/chains";
import { Panel } from "../parts/panel";
import { Ago, Amount, Badge, ChainName, Copy, Facts, Name } from "../parts/values";
import { type Alert, allDeposits, byTone, type Deposit, judged, toneOf, worstAlertsFirst } from "./risk";

export const entryPointName = (d: { entryPoint: string; entryPointVersion: string | null }) =>
  d.entryPointVersion ? `v${d.entryPointVersion}` : shorten(d.entryPoint);

const notes: Record<string, string> = {
  young: "Too new to tell",
  idle: "Idle",
  behind: "The index is behind",
  "balance-unknown": "Balance unknown",
};

export const runwayOf = ({ runwayDays, note }: Deposit) =>
  runwayDays === null ? (notes[note ?? ""] ?? note) : duration(runwayDays * 86_400);

export const AlertBadge = ({ alert }: { alert: Alert }) => (
  <Badge tone={alert.resolvedAt ? "plain" : toneOf(alert)}>
    {alert.resolvedAt ? `Was ${alert.severity}` : words(alert.severity)}
    {alert.silencedUntil && ", silenced"}
  </Badge>
);

const KindBadge = ({ alert }: { alert: Alert }) => (
  <Badge tone={toneOf(alert)}>
    {words(alert.severity)}: {words(alert.kind).toLowerCase()}
    {alert.silencedUntil && ", silenced"}
  </Badge>
);

function TopUp({ of: deposit, wei, isOpen }: { of: Deposit; wei: string; isOpen: boolean }) {
  const { chainId, address, entryPoint, burstLeftOut } = deposit;
  const { decimalsOf, coinOf } = useIndex();
  const coins = inUnits(wei, decimalsOf(chainId));
  const amount = <b title={`${wei} wei`}>{`${coins} ${coinOf(chainId)}`}</b>;
  const calldata = `0xb760faf9${address.slice(2).padStart(64, "0")}`;
  const command = `cast send ${entryPoint} 'depositTo(address)' ${address} --value ${coins}ether --chain ${chainId}`;
  const steps = {
    Amount: [amount, <Copy text={coins} what="the amount" />],
    "To the EntryPoint": <Name whole id={entryPoint} chainId={chainId} />,
    "By the call": [
      <code>depositTo({address})</code>,
      <Copy text={calldata} what="the calldata" children="Calldata" />,
      <Copy text={command} what="a command for cast" children="For cast" />,
    ],
  };
  return (
    <details class="top-up" open={isOpen}>
      <summary>Send {amount}</summary>
      <Facts of={steps} />
      <p class="faint">
        That lasts {deposit.topUpDays} days or more at the usual rate
        {deposit.watched && ", and makes the balance at least twice its minimum"}.{" "}
        {burstLeftOut && ["A burst of ", <Amount wei={burstLeftOut} chainId={chainId} />, " is left out. "]}A plain
        transfer to the EntryPoint, without that call, does not reach this deposit.
      </p>
    </details>
  );
}

/** Their messages tell the balance when they fired, and an amount that may have been sent since. */
const asksForMoney = (alert: Alert) => ["low-balance", "low-runway"].includes(alert.kind);

function DepositItem({ deposit, isOpen }: { deposit: Deposit; isOpen: boolean }) {
  const { chainId, topUp, own } = deposit;
  const without = deposit.isShort
    ? "At its usual rate it needs no top-up, so see who is spending."
    : "It needs no top-up now. The alert resolves at one of the next checks.";
  return (
    <li class={deposit.tone}>
      <h3>
        {own.map((alert) => (
          <KindBadge alert={alert} />
        ))}
        {!own.length && <Badge tone={deposit.tone}>Short runway</Badge>}
        <Name id={deposit.address} kind="paymaster" chainId={chainId} />
        <span class="faint">
          <ChainName id={chainId} />, EntryPoint {entryPointName(deposit)}
        </span>
        <span>
          Balance <b>{<Amount wei={deposit.balance} chainId={chainId} />}</b>, runway <b>{runwayOf(deposit)}</b>
        </span>
      </h3>
      {own.map((alert) => (topUp === null || !asksForMoney(alert)) && <p>{alert.message}</p>)}
      {topUp !== null && topUp !== "0" && <TopUp of={deposit} wei={topUp} isOpen={isOpen} />}
      {topUp === "0" && (deposit.isShort || own.some(asksForMoney)) && <p>{without}</p>}
    </li>
  );
}

function AlertItem({ alert }: { alert: Alert }) {
  return (
    <li class={toneOf(alert)}>
      <h3>
        <KindBadge alert={alert} />
        {alert.paymaster && <Name id={alert.paymaster} kind="paymaster" chainId={alert.chainId} />}
        <span class="faint">
          {alert.chainId > 0 && [<ChainName id={alert.chainId} />, ", "]}
          fired <Ago time={alert.firedAt} />
        </span>
      </h3>
      <p>{alert.message}</p>
    </li>
  );
}

/** The deposits at risk with their alerts, and the other open alerts, worst first. Each sort has `most` places. */
export function Risks({ deposits, alerts, most = Infinity }: { deposits: Deposit[]; alerts: Alert[]; most?: number }) {
  const atRisk = deposits.filter((deposit) => deposit.isAtRisk);
  const others = worstAlertsFirst(alerts).filter((alert) => !atRisk.some(({ own }) => own.includes(alert)));
  const items = [
    ...atRisk
      .slice(0, most)
      .map((d, i) => ({ tone: d.tone, item: <DepositItem key={d.key} deposit={d} isOpen={i === 0} /> })),
    ...others
      .slice(0, most)
      .map((alert) => ({ tone: toneOf(alert), item: <AlertItem key={alert.id} alert={alert} /> })),
  ].sort(byTone);
  const leftOut = atRisk.length + others.length - items.length;
  if (!items.length) return <p class="state">No alert is open, and no deposit is known to be short.</p>;
  return (
    <>
      <ul class="risks">{items.map(({ item }) => item)}</ul>
      {leftOut > 0 && (
        <p class="more">
          {leftOut} more: see <a href="/alerts">all alerts</a> and <a href="/paymasters">all deposits</a>.
        </p>
      )}
    </>
  );
}

/** It is left out for those who watch no paymaster, unless an alert is open. */
export function Attention() {
  const asked = useAsk(allDeposits, {}, { everyMs: 5000 });
  const watched = asked.data?.paymasters.filter((paymaster) => paymaster.watched) ?? [];
  if (asked.data && !watched.length && !asked.data.alerts.nodes.length) return null;
  // The list may lack other paymasters, but no watched one.
  return (
    <Panel title="Needs attention" asked={{ ...asked, problems: [] }}>
      {({ alerts }) => <Risks deposits={judged(watched, alerts.nodes)} alerts={alerts.nodes} most={4} />}
    </Panel>
  );
}
