import type { ComponentChildren } from "preact";
import { useLocation } from "preact-iso/router";
import { useEffect, useRef, useState } from "preact/hooks";
import { graphql } from "../../generated";
import type { OperationFilter, PlaceFragment } from "../../generated/graphql";
import { count } from "../../shared/format";
import { ask, type Asked, client, type Question, useAsk } from "../api/ask";
import { useLive } from "../api/live";
import { useChanges } from "../filter/url";
import { Export, exportPageSize } from "./export";
import { type Framing, Panel } from "./panel";
import { Table, type TableProps } from "./table";

graphql(`
  fragment Place on PageInfo {
    hasNextPage
    endCursor
    pinCursor
  }
`);

interface Whole<Data, Row> extends Framing, Omit<TableProps<Row>, "rows"> {
  asked: Asked<Data>;
  rows: (data: Data) => Row[];
  about?: object;
}

/** A table whose rows all come in one answer. */
export function TablePanel<Data, Row>({ rows, ...props }: Whole<Data, Row>) {
  const { data, problems } = props.asked;
  const all = data ? rows(data) : [];
  const tools = [props.tools, all.length > 0 && <Export {...props} read={() => [{ rows: all, problems }]} />];
  return (
    <Panel {...props} tools={tools}>
      {() => <Table {...props} rows={all} />}
    </Panel>
  );
}

type Step = [title: string, go: false | undefined | (() => void)];

/** A disabled button would lose the focus, so these only say that they are. */
export function Pager({ steps, children }: { steps: Step[]; children?: ComponentChildren }) {
  const isNeeded = useRef(false);
  isNeeded.current ||= steps.some(([, go]) => go);
  return (
    <div class="pager">
      <span class="faint">{children}</span>
      {isNeeded.current &&
        steps.map(([title, go]) => (
          <button aria-disabled={!go} onClick={go || undefined}>
            {title}
          </button>
        ))}
    </div>
  );
}

interface Page<Row> {
  page: { nodes: Row[]; pageInfo: PlaceFragment; totalCount?: number };
}

interface Paging {
  first: number;
  after?: string | null;
  counts: boolean;
}

interface Props<Row, Variables extends Paging> extends Framing, Omit<TableProps<Row>, "rows" | "totals"> {
  question: Question<Page<Row>, Variables>;
  variables: NoInfer<Omit<Variables, keyof Paging>> & { where?: object | null };
  keyOf: (row: Row) => string;
  size?: number;
  /** What the name of its CSV file says, if that is not its `where`. */
  about?: object;
  /** The operations whose changes it follows. */
  live?: OperationFilter;
}

/** Where the first page of each list began, so that Back finds it as it was left. */
const pins = new Map<string, string>();

/** The rows of a connection, newest first. New ones wait until the reader asks for them. */
export function List<Row, Variables extends Paging>(props: Props<Row, Variables>) {
  const name = JSON.stringify([props.title, props.variables]);
  return <Pages key={name} name={name} {...props} />;
}

function Pages<Row, Variables extends Paging>(props: Props<Row, Variables> & { name: string }) {
  const { name, question, keyOf, size = 25 } = props;
  const { query, change } = useChanges();
  const { wasPush } = useLocation() as { wasPush?: boolean };
  const [pin, setPin] = useState(wasPush ? undefined : pins.get(name));
  const { after } = query;
  const paged = (paging: Partial<Paging>) =>
    ({ ...props.variables, first: size, counts: false, ...paging }) as Variables;

  const askAgain = () =>
    void client.invalidateQueries({ queryKey: [`${question}`, props.variables] }, { cancelRefetch: false });
  // A backfill is no change of the present, so it still asks now and then.
  const everyMs = useLive(props.live, askAgain) ? 15_000 : 3000;
  const newest = useAsk(question, paged({}), { everyMs, enabled: !after });
  const top = newest.data?.page.pageInfo.pinCursor ?? undefined;
  const isAtTop = !after && (!pin || pin === top);
  const held = useAsk(question, paged({ after: after ?? pin }), {
    everyMs: after ? 15_000 : everyMs,
    enabled: !isAtTop,
  });
  const last = useRef(newest);
  const asked = isAtTop ? newest : held;
  // The rows in sight stay until the next are there, and so do the focus and the scroll.
  const shown = asked.isBusy ? { ...asked, data: last.current.data } : (last.current = asked);
  const counted = useAsk(question, paged({ first: 0, counts: true }), { everyMs });
  useEffect(() => void (!pin && !after && newest.isFresh && setPin(top)), [pin, after, top, newest.isFresh]);
  useEffect(() => void (pin && pins.set(name, pin)), [pin]);

  const known = new Set(shown.data?.page.nodes.map(keyOf));
  const heads = after || shown.isBusy ? [] : (newest.data?.page.nodes ?? []);
  const firstKnown = heads.findIndex((row) => known.has(keyOf(row)));
  const waiting = firstKnown < 0 ? heads.length : firstKnown;
  const mayBeMore = firstKnown < 0 && newest.data?.page.pageInfo.hasNextPage;

  // A cursor leads only to older rows, so the tab remembers the page that each came from.
  const earlier = after ? sessionStorage.getItem(name + after) : null;
  const info = shown.isBusy ? undefined : shown.data?.page.pageInfo;
  const older = () => {
    sessionStorage.setItem(name + info?.endCursor, after ?? "");
    change({ after: info?.endCursor ?? "" });
  };
  const steps: Step[] = [
    [after && earlier === null ? "Newest" : "Newer", Boolean(after) && (() => change({ after: earlier ?? "" }))],
    ["Older", info?.hasNextPage && older],
  ];

  async function* read(signal: AbortSignal) {
    for (let from: string | null | undefined; from !== null;) {
      const { data, problems } = await ask(
        question,
        paged({ first: exportPageSize, after: from, counts: !from }),
        signal,
      );
      yield { rows: data.page.nodes, total: data.page.totalCount, problems };
      from = data.page.pageInfo.hasNextPage ? data.page.pageInfo.endCursor : null;
    }
  }

  const total = counted.data?.page.totalCount;
  const tools = [
    total !== undefined && <span class="total faint">{count(total)} in all</span>,
    <span class="news" role="status">
      {waiting > 0 && (
        <button class="primary" onClick={() => setPin(top)}>
          {waiting}
          {mayBeMore && "+"} new
        </button>
      )}
    </span>,
    props.tools,
    <Export {...props} about={props.about ?? props.variables.where} read={read} />,
  ];
  return (
    <Panel {...props} tools={tools} asked={shown} footer={<Pager steps={steps} />}>
      {({ page }) => <Table {...props} rows={page.nodes} />}
    </Panel>
  );
}
