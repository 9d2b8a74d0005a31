-- The rules of deposits' ledgers, in the form of rules.sql.

-- rule: dropped_border
(SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations') AS border

-- rule: kept_charges
-- With the next rule, it has every charge once.
SELECT chain_id, toString(entry_point) AS entry_point, ifNull(toString(o.paymaster), sender) AS account,
    CAST(o.paymaster, 'Nullable(String)') AS paymaster, block_number, block_time, position,
    toNullable(transaction_hash) AS transaction_hash, toNullable(log_index) AS log_index, {{final}},
    actual_gas_cost, toUInt64(1) AS operations
FROM operation_rows AS o FINAL
WHERE block_time >= border
-- rule: dropped_charges
-- Of two sinks that have summed one month, the first to record it counts.
SELECT chain_id, toString(entry_point), account, if(sponsored, account, NULL), block_number, block_time, position,
    NULL, NULL, true, cost, operations
FROM dropped_charge_rows
WHERE block_time < border
    AND attempt IN (SELECT argMin(attempt, (written_at, attempt)) FROM dropped_rows WHERE kind = 'operations' GROUP BY dropped_before)

-- rule: runs_of
-- Each chain's unbroken ranges of indexed blocks.
(
    SELECT CAST(groupArray((chain_id, runs)), 'Map(UInt64, Array(Tuple(UInt64, UInt64, Array(String))))')
    FROM
    (
        SELECT chain_id, groupArray((from_block, ifNull(to_block, 0xffffffffffffffff), only_paymasters)) AS runs
        FROM indexed_ranges
        GROUP BY chain_id
    )
) AS runs_of

-- rule: run_of_entry
arrayFirstIndex(r -> block_number + (kind = 'observation') >= r.1 AND block_number <= r.2 AND (empty(r.3) OR has(r.3, account)), runs_of[chain_id])

-- rule: observations
-- Those that stand, of the rows that the argument picks.
SELECT chain_id, CAST(b.entry_point, 'String') AS entry_point, toString(b.account) AS account, block_number,
    last.1 AS block_time, last.2 AS deposit
FROM
(
    SELECT chain_id, account, entry_point, block_number, argMax((block_time, deposit, deleted), version) AS last
    FROM balance_rows
    WHERE $1
    GROUP BY chain_id, account, entry_point, block_number
) AS b
WHERE NOT last.3

-- rule: logged_entries
-- The charges that are defined before it, and the deposit events.
SELECT chain_id, entry_point, account, block_number, block_time, position, transaction_hash, log_index, final,
    'charge' AS kind, toNullable(actual_gas_cost) AS value, NULL::Nullable(String) AS recipient, operations,
    block_number AS first_block, toUInt64(1) AS stands_for
FROM charges
UNION ALL
SELECT chain_id, toString(entry_point), account, block_number, block_time, position, transaction_hash, log_index, {{final}},
    toString(kind), value, recipient, 0, block_number, 1
FROM deposit_rows FINAL
WHERE kind IN ('deposit', 'withdrawal')

-- rule: observed_entries
SELECT chain_id, entry_point, account, block_number, block_time, 0xffffffffffffffff AS position, NULL AS transaction_hash,
    NULL AS log_index, false AS final, 'observation' AS kind, deposit, NULL AS recipient, 0 AS operations,
    block_number AS first_block, 1 AS stands_for
FROM observations

-- rule: balances
-- It ends a WITH clause that defines entries, runs_of, and the Unix time `earliest`, before which there is no entry.
-- Only outflows are logged as amounts. An anchor (a deposit's new total, or the
-- EntryPoint's own word) plus all outflows so far gives a level: all that has
-- flowed in. A balance is the last level less the outflows, and the step between
-- two levels is a deposit's amount, or at an observation the drift. Nothing is
-- carried across blocks that are not indexed: run numbers the unbroken ranges.
    placed AS
    (
        SELECT *,
            kind IN ('deposit', 'observation') AS is_anchor,
            {{run_of_entry}} AS run
        FROM entries
    ),
    summed AS
    (
        SELECT *,
            sum(if(is_anchor, toInt256(0), toInt256(assumeNotNull(value)))) OVER (in_order ROWS UNBOUNDED PRECEDING) AS outflow,
            toInt256(value) + outflow AS level
        FROM placed
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, run ORDER BY block_number, position)
    ),
    anchored AS
    (
        SELECT *,
            anyLastIf((true, level, block_number), is_anchor) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS previous,
            anyIf((kind = 'observation', level), is_anchor) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS first,
            multiIf(run = 0, NULL, previous.1, previous.2, runs_of[chain_id][run].1 = 0 AND earliest = 0, toInt256(0), first.1 AND NOT is_anchor, first.2, NULL) AS level_before
        FROM summed
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, run ORDER BY block_number, position)
    )
SELECT
    chain_id,
    entry_point,
    account,
    block_number,
    block_time,
    position,
    transaction_hash,
    log_index,
    final,
    kind,
    recipient,
    operations,
    multiIf(kind = 'deposit', level - level_before, kind = 'observation', NULL, toInt256(value)) AS amount,
    if(is_anchor, toInt256(value), level_before - outflow) AS balance,
    if(kind = 'observation', level - level_before, NULL) AS drift,
    if(previous.1, previous.3, runs_of[chain_id][run].1) AS since_block,
    if(run = 0, is_anchor AND block_number > arrayElement(runs_of[chain_id], -1).2, run = length(runs_of[chain_id])) AS reaches_head,
    first_block,
    stands_for
FROM anchored

-- rule: ledger_by_days
-- The ledger of `accounts`, in which one entry stands for a paymaster's charges of a day wherever that will do.
-- It ends a WITH clause that defines the names in backticks. `sponsors` has at least those accounts that are paymasters
-- or were observed, and nothing is read from before the Unix time `earliest`.
-- It is right at the entries of some `kinds` between the Unix times `since` and `until`, and on those two days. It is
-- also right at each deposit's entries next to that range, at its last one, and in its total drift.
-- For that some days are open: they have their single charges and their observations.
{{runs_of}},
{{dropped_border}},
toDate(toDateTime(since, 'UTC')) AS first_day,
toDate(toDateTime(until, 'UTC')) AS last_day,
(
    WITH (SELECT max(written_before) FROM rollup_mark_rows) AS mark
    SELECT toDate(toDateTime(if(mark = 0, 0, ifNull(minOrNull(touched), 4294967295)), 'UTC')) FROM ({{touched_by_claims}})
) AS first_unsummed_day,
-- FINAL would read all observations. Whatever replaces a row has a higher version, and so is read too.
if(earliest = 0, 0, (SELECT min(version) FROM balance_rows WHERE earliest > 0 AND toStartOfHour(block_time) >= toStartOfHour(toDateTime(earliest)))) AS first_version,
observations AS ({{observations account IN sponsors AND version >= first_version}}),
-- A balance is counted on from the anchor before it, or else back from the first of its run.
anchor_days AS
(
    SELECT chain_id, account, day,
        max(has(kinds, kind) OR day IN (first_day, last_day)) AND day BETWEEN first_day AND last_day AS is_asked,
        max(kind != 'withdrawal') AS has_anchor, entry_point, {{run_of_entry}} AS run
    FROM
    (
        SELECT chain_id, entry_point, account, block_number, toDate(block_time) AS day, 'observation' AS kind FROM observations
        UNION ALL
        SELECT chain_id, toString(entry_point), account, block_number, toDate(block_time), toString(kind) FROM deposit_rows FINAL
        WHERE kind IN ('deposit', 'withdrawal') AND account IN sponsors AND block_time >= toDateTime(earliest)
    )
    GROUP BY chain_id, entry_point, account, run, day
),
(
    SELECT groupUniqArray((chain_id, account, day))
    FROM
    (
        SELECT chain_id, account, arrayJoin(arrayConcat(
            groupArrayIf(d.day, is_asked),
            arrayFilter(
                (this, before, next) -> before = toDate(0) OR next = toDate(0)
                    OR this < first_day AND first_day <= next OR this < last_day AND last_day <= next OR before <= last_day AND last_day < this,
                arraySort(groupArrayIf(d.day, has_anchor)) AS days, arrayShiftRight(days, 1), arrayShiftLeft(days, 1)),
            arrayMap(asked -> arrayLast(earlier -> earlier < asked, days), groupArrayIf(d.day, is_asked)))) AS day
        FROM anchor_days AS d
        GROUP BY chain_id, entry_point, account, run
        UNION ALL
-- No sum may span either end of a run.
        SELECT chain_id, account, day
        FROM sponsors AS s CROSS JOIN
        (
            WITH each_first_block[1] AS low, each_last_place[1].1 AS high
            SELECT chain_id, day FROM daily_rows
            WHERE dimension = 'chain' AND arrayExists(r -> low < r.1 AND r.1 <= high OR low <= r.2 AND r.2 < high, runs_of[chain_id])
        ) AS parted
    )
) AS open_days,
charges AS ({{kept_charges}} AND {{is_read_singly}} UNION ALL {{dropped_charges}}),
entries AS
(
    SELECT * FROM ({{logged_entries}}) WHERE account IN accounts AND block_time >= toDateTime(earliest)
    UNION ALL
    SELECT * FROM
    (
        {{observed_entries}}
        UNION ALL
        SELECT chain_id, substring(key, 43), left(key, 42) AS account, place.1, place.3, place.2, NULL, NULL, false,
            'charge', spend, NULL, operations, first_block, operations
        FROM daily_rows FINAL
        ARRAY JOIN keys AS key, each_first_block AS first_block, each_last_place AS place, each_operations AS operations, each_spend AS spend
        WHERE dimension = 'deposit' AND day >= toDate(greatest(assumeNotNull(border), toDateTime(earliest, 'UTC')))
            AND day < first_unsummed_day AND account IN sponsors
    )
    WHERE {{is_open}} = (kind = 'observation') AND block_time >= toDateTime(earliest)
),
{{balances}}

-- rule: is_open
(toDate(block_time) IN (first_day, last_day) OR has(kinds, 'charge') AND toDate(block_time) BETWEEN first_day AND last_day
    OR (chain_id, account, toDate(block_time)) IN (SELECT arrayJoin(assumeNotNull(open_days))))
-- rule: is_read_singly
-- The rollup lacks what wallets have paid themselves, and sender_rows has those days.
(toDate(block_time) >= first_unsummed_day OR {{is_open}}
    OR o.paymaster IS NULL AND toDate(block_time) IN (SELECT toDate(block_time) FROM sender_rows WHERE sender IN accounts))

-- rule: known_paymasters
SELECT paymaster AS account FROM charged_rows UNION DISTINCT SELECT toString(account) FROM balance_rows GROUP BY account

-- rule: ledger_of_events
-- The ledger by days that is right at all deposits and withdrawals.
0 AS earliest, 0 AS since, 4294967295 AS until, ['deposit', 'withdrawal'] AS kinds,
sponsors AS ({{known_paymasters}}),
accounts AS ($1),
{{ledger_by_days}}
