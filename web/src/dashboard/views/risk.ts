import { graphql } from "../../generated";
import type { AlertRowFragment, DepositRowFragment } from "../../generated/graphql";
import type { Tone } from "../parts/values";

graphql(`
  fragment AlertRow on Alert {
    id
    chainId
    paymaster
    entryPoint
    project
    kind
    severity
    message
    firedAt
    resolvedAt
    silencedUntil
  }

  fragment DepositRow on Deposit {
    entryPoint
    entryPointVersion
    balance
    burnPerDay
    runwayDays
    emptyAt
    note
    topUp
    topUpDays
    burstLeftOut
  }

  fragment Deposits on Paymaster {
    chainId
    address
    watched
    deposits {
      ...DepositRow
    }
  }
`);

/** Deposits come in one answer with the open alerts, so that their colours cannot disagree. */
export const allDeposits = graphql(`
  query AllDeposits($chainIds: [ChainID!]) {
    paymasters(chainIds: $chainIds) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`);

export const ownDeposits = graphql(`
  query OwnDeposits($chainId: ChainID!, $address: Address!) {
    paymaster(chainId: $chainId, address: $address) {
      ...Deposits
    }
    alerts(where: { open: true }, first: 1000) {
      nodes {
        ...AlertRow
      }
    }
  }
`);

export type Alert = AlertRowFragment;

interface Holder {
  chainId: number;
  address: string;
  watched: boolean;
  deposits: DepositRowFragment[];
}

export const toneOf = (alert: Alert): Tone => (alert.severity === "critical" ? "bad" : "warn");

const worstFirst: Tone[] = ["bad", "warn", "plain", "good"];
export const byTone = (a: { tone: Tone }, b: { tone: Tone }) => worstFirst.indexOf(a.tone) - worstFirst.indexOf(b.tone);

export const worstAlertsFirst = (alerts: Alert[]) =>
  [...alerts].sort((a, b) => byTone({ tone: toneOf(a) }, { tone: toneOf(b) }));

/** An alert on no paymaster in particular concerns all of its chain, or of all chains. */
export const concerns = (alert: Alert, { chainId, address }: Pick<Holder, "chainId" | "address">) =>
  (alert.chainId || chainId) === chainId && (alert.paymaster ?? address) === address;

const [shortDays, veryShortDays] = [14, 3];

function judge(holder: Holder, deposit: DepositRowFragment, open: Alert[]) {
  const { entryPoint, runwayDays } = deposit;
  const relevant = open.filter((alert) => concerns(alert, holder) && (alert.entryPoint ?? entryPoint) === entryPoint);
  const alerts = worstAlertsFirst(relevant.filter((alert) => alert.paymaster));
  const isShort = runwayDays !== null && runwayDays < shortDays;
  let tone: Tone = runwayDays === null || relevant.some((alert) => !alert.project) ? "plain" : "good";
  // Where there is a watcher, only its word makes a deposit red.
  if (isShort) tone = !holder.watched && runwayDays < veryShortDays ? "bad" : "warn";
  if (alerts[0]) tone = toneOf(alerts[0]);
  const own = alerts.filter((alert) => alert.entryPoint);
  const key = `${holder.chainId} ${holder.address} ${entryPoint}`;
  return { ...holder, ...deposit, key, tone, alerts, own, isShort, isAtRisk: isShort || own.length > 0 };
}

export type Deposit = ReturnType<typeof judge>;

/** Worst first, and then by runway. */
export function judged(holders: Holder[], open: Alert[]): Deposit[] {
  const all = holders.flatMap((holder) => holder.deposits.map((deposit) => judge(holder, deposit, open)));
  return all.sort((a, b) => byTone(a, b) || (a.runwayDays ?? 1e9) - (b.runwayDays ?? 1e9));
}
