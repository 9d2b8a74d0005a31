import { useState } from "preact/hooks";
import { messageOf } from "../shared/dom";
import { ask } from "../shared/graphql";
import type { Cell } from "../shared/format";
import { download } from "./panel";

/** The fields of each part, which in snake case are the columns of `opscope statement`. */
const parts = {
  lines:
    "chainId project operations failedOperations spend failedSpend coin spendCoins spendUsd unpricedOperations tokenOperations tokenRevenueUsd unpricedTokenOperations",
  tokens: "chainId project token symbol decimals operations revenue revenueUnits revenueUsd unpricedOperations",
  deposits: "chainId entryPoint opening topUps withdrawals charges closing reason",
};

type Part = keyof typeof parts;

const titles: Record<Part, string> = { lines: "Spend", tokens: "Token revenue", deposits: "Deposits" };

interface Answer {
  complete: boolean;
  problems: string[];
  notes: string[];
  rows: Record<string, Cell>[];
}

const queryOf = (part: Part) => `query ($paymaster: Address!, $month: String!, $chainIds: [ChainID!]) {
  statement(paymaster: $paymaster, month: $month, chainIds: $chainIds, partial: true) {
    complete problems notes
    rows: ${part} { ${parts[part]} }
  }
}`;

/** The present month and those before it, newest first. */
function recentMonths(): string[] {
  const now = new Date();
  const start = (ago: number) => new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - ago));
  return Array.from({ length: 48 }, (_, ago) => start(ago).toISOString().slice(0, 7));
}

const snakeCase = (name: string) => name.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);

/** Asks only on a click, since a month's ledger is too much to read on a timer. */
export function Statement({ chainId, address }: { chainId: number; address: string }) {
  const months = recentMonths();
  const [month, setMonth] = useState(months[1]);
  const [everywhere, setEverywhere] = useState(false);
  const [state, setState] = useState<{ busy?: boolean; error?: string; answer?: Answer }>({});

  async function save(part: Part) {
    setState({ busy: true });
    const variables = { paymaster: address, month, chainIds: everywhere ? null : [chainId] };
    try {
      const { data, errors } = await ask<{ statement: Answer }>(queryOf(part), variables);
      const answer = data?.statement;
      setState({ answer, error: errors?.[0]?.message });
      if (!answer) return;
      const fields = parts[part].split(" ");
      const header = ["month", "paymaster", "complete", ...fields.map(snakeCase)];
      const rows = answer.rows.map((row) => [month, address, answer.complete, ...fields.map((field) => row[field])]);
      download(`statement ${address} ${month} ${titles[part]}${answer.complete ? "" : " partial"}`, [header, ...rows]);
    } catch (error) {
      setState({ error: messageOf(error) });
    }
  }

  const { busy, error, answer } = state;
  return (
    <section class="panel" aria-label="Statement">
      <header>
        <h2>Statement</h2>
      </header>
      <div class="choices">
        <label class="faint">
          Month{" "}
          <select value={month} onChange={(event) => setMonth(event.currentTarget.value)}>
            {months.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        </label>
        <label class="faint">
          <input type="checkbox" checked={everywhere} onChange={() => setEverywhere(!everywhere)} /> All chains
        </label>
        {(Object.keys(parts) as Part[]).map((part) => (
          <button
            disabled={busy}
            aria-label={`Download the statement: ${titles[part]}`}
            onClick={() => void save(part)}
          >
            {titles[part]} CSV
          </button>
        ))}
      </div>
      {error && (
        <p class="state bad" role="alert">
          {error}
        </p>
      )}
      {answer && !answer.complete && (
        <p class="state bad" role="alert">
          This statement is partial. {answer.problems.join(" ")}
        </p>
      )}
      {answer?.notes.map((note) => (
        <p class="state">{note}</p>
      ))}
    </section>
  );
}
