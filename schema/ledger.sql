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
-- rule: last_observation
-- A deposit in use is observed 100,000 times a year. A projection has this aggregate, word for word, and is read instead.
argMax((block_time, deposit, stake, unlocks_at, deleted), bitShiftLeft(toUInt128(block_number), 64) + version) AS last
-- rule: in_blocks_of
-- Picks observations by their time. FINAL would read them all, and a row may be replaced by one of another time.
block_number IN (SELECT block_number FROM balance_rows WHERE $1)

-- rule: single_entries
-- The charges and observations that are defined before it, and the deposit events. An anchor has `stated` the balance after it.
SELECT chain_id, entry_point, account, block_number, block_time, position, transaction_hash, log_index, final,
    'charge' AS kind, NULL::Nullable(String) AS recipient, block_number AS first_block, toInt256(actual_gas_cost) AS paid,
    operations, toUInt32(1) AS charges, toUInt32(0) AS observations, NULL::Nullable(Int256) AS stated,
    block_number AS first_anchor, block_number AS last_anchor
FROM some_charges
UNION ALL
SELECT chain_id, toString(entry_point), account, block_number, block_time, position, transaction_hash, log_index, {{final}},
    toString(kind), recipient, block_number, if(kind = 'deposit', 0, toInt256(assumeNotNull(value))),
    0, 0, 0, if(kind = 'deposit', toInt256(value), NULL), block_number, block_number
FROM deposit_rows FINAL
WHERE kind IN ('deposit', 'withdrawal')
UNION ALL
SELECT chain_id, entry_point, account, block_number, block_time, 0xffffffffffffffff, NULL, NULL, false,
    'observation', NULL, block_number, 0, 0, 0, 1, toInt256(deposit), block_number, block_number
FROM some_observations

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
            kind = 'deposit' OR observations > 0 AS is_anchor,
            kind = 'deposit' OR position = 0xffffffffffffffff AS ends_in_anchor,
            {{run_of_entry}} AS run
        FROM entries
    ),
    summed AS
    (
        SELECT *,
            sum(paid) OVER (in_order ROWS UNBOUNDED PRECEDING) AS outflow,
            stated + outflow AS level
        FROM placed
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, run ORDER BY block_number, position)
    ),
    anchored AS
    (
        SELECT *,
            anyLastIf((true, level, last_anchor), is_anchor) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS previous,
            anyIf((observations > 0, level), is_anchor) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING) AS first,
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
    multiIf(kind = 'deposit', level - level_before, kind = 'observation', NULL, paid) AS amount,
    if(ends_in_anchor OR is_anchor AND run > 0, stated, level_before - outflow) AS balance,
    if(observations > 0, coalesce(level - level_before, if(observations > 1 AND run > 0, toInt256(0), NULL)), NULL) AS drift,
    if(previous.1, previous.3, runs_of[chain_id][run].1) AS since_block,
    if(run = 0, ends_in_anchor AND block_number > arrayElement(runs_of[chain_id], -1).2, run = length(runs_of[chain_id])) AS reaches_head,
    first_block,
    first_anchor,
    charges,
    observations
FROM anchored

-- rule: sums_of_days
-- The rows of deposit_day_rows for some `days`, but for their time. It ends a WITH clause that defines those.
-- A sum stands for a paymaster's charges and observations in a row. It ends with the day, at a deposit event, and before
-- an observation that does not agree with the one before. So it has one level, and depends on nothing outside its day.
    {{dropped_border}},
    some_charges AS (SELECT * FROM ({{kept_charges}} UNION ALL {{dropped_charges}}) WHERE paymaster IS NOT NULL),
    some_observations AS ({{observations {{in_blocks_of toDate(block_time) IN days}}}}),
    levelled AS
    (
        SELECT *, toDate(block_time) AS day,
            countIf(charges + observations = 0) OVER in_order AS events,
            sum(paid) OVER in_order AS outflow,
            stated + outflow AS level
        FROM ({{single_entries}})
        WHERE day IN days AND account IN ({{known_paymasters}})
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, day ORDER BY block_number, position ROWS UNBOUNDED PRECEDING)
    ),
    compared AS
    (
        SELECT *, anyLast(level) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS level_before
        FROM levelled
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, day ORDER BY block_number, position)
    ),
    parted AS
    (
        SELECT *, countIf(level != level_before) OVER (in_order ROWS UNBOUNDED PRECEDING) AS steps
        FROM compared
        WINDOW in_order AS (PARTITION BY chain_id, entry_point, account, day ORDER BY block_number, position)
    ),
    sums AS
    (
        SELECT chain_id, day, account, entry_point, max((block_number, position, block_time)) AS last, min(block_number) AS first,
            sum(paid) AS all_paid, sum(operations) AS all_operations, sum(charges) AS all_charges, sum(observations) AS all_observations,
            ifNull(any(level) - max(outflow), 0) AS closing,
            minIf(block_number, observations > 0) AS first_observed, maxIf(block_number, observations > 0) AS last_observed
        FROM parted
        WHERE charges + observations > 0
        GROUP BY chain_id, day, account, entry_point, events, steps
    )
SELECT chain_id, day, day < toDate(assumeNotNull(border)) AS was_dropped, min(first) AS from_block, max(last.1) AS to_block,
    groupArray(account) AS accounts, groupArray(entry_point), groupArray(last.1), groupArray(last.3), groupArray(last.2),
    groupArray(first), groupArray(all_paid), groupArray(all_operations), groupArray(all_charges), groupArray(all_observations),
    groupArray(closing), groupArray(first_observed), groupArray(last_observed)
FROM sums
GROUP BY chain_id, day
UNION ALL
-- For a day that has lost all its entries.
SELECT chain_id, day, day < toDate(assumeNotNull(border)), 0, 0, [], [], [], [], [], [], [], [], [], [], [], [], []
FROM deposit_day_rows
WHERE day IN days

-- rule: first_unsummed_day
(SELECT max(written_before) FROM rollup_mark_rows) AS mark,
(SELECT toDate(toDateTime(if(mark = 0, 0, ifNull(minOrNull(touched), 4294967295)), 'UTC')) FROM ({{touched_by_claims}})) AS first_unsummed_day
-- rule: outdated_days
-- Those that were observed or dropped since they were summed, and those that the argument picks.
SELECT toDate(block_time) AS day FROM balance_rows WHERE written_at >= mark AND block_time > 0
UNION ALL
SELECT day FROM deposit_day_rows FINAL WHERE was_dropped != (day < toDate(assumeNotNull(border))) OR $1

-- rule: ledger_by_days
-- The ledger of some `accounts`, with an entry of the kind 'sum' in the place of several wherever that will do. It ends a
-- WITH clause that defines the names in backticks. Nothing is read from before the Unix time `earliest`.
-- No sum spans the end of `block`. The days of the Unix times `since` and `until` are open: they have their single entries.
-- So are the days between, if they are wanted `singly`.
{{runs_of}},
{{dropped_border}},
{{first_unsummed_day}},
toDate(toDateTime(since, 'UTC')) AS first_day,
toDate(toDateTime(until, 'UTC')) AS last_day,
(SELECT groupUniqArray(day) FROM ({{outdated_days {{is_parted}}}})) AS other_days,
-- The sums lack what an account has paid as a wallet.
(SELECT groupUniqArray((sender, toDate(block_time))) FROM sender_rows WHERE {{is_asked sender}}) AS sent,
some_charges AS (SELECT * FROM ({{kept_charges}} UNION ALL {{dropped_charges}}) WHERE {{is_open}}),
some_observations AS ({{observations {{is_asked account}} AND {{in_blocks_of {{is_asked account}} AND {{is_open}}}}}} AND {{is_open}}),
entries AS
(
    SELECT * FROM
    (
        {{single_entries}}
        UNION ALL
        SELECT chain_id, CAST(entry_point, 'String'), CAST(account, 'String'), block_number, block_time, position, NULL, NULL, false,
            'sum', NULL, first_block, paid, operations, charges, observations, if(observations > 0, stated, NULL), first_anchor, last_anchor
        FROM deposit_day_rows FINAL
        ARRAY JOIN each_entry_point AS entry_point, each_account AS account, each_block_number AS block_number,
            each_block_time AS block_time, each_position AS position, each_first_block AS first_block, each_paid AS paid,
            each_operations AS operations, each_charges AS charges, each_observations AS observations, each_stated AS stated,
            each_first_anchor AS first_anchor, each_last_anchor AS last_anchor
        WHERE day >= toDate(toDateTime(earliest, 'UTC')) AND NOT {{is_open}}
    )
    WHERE {{is_asked account}} AND block_time >= toDateTime(earliest)
),
{{balances}}
-- rule: is_asked
-- Here and in is_open, IN without the CAST would use no index, and in a view an older server takes the name for a table's.
$1 IN CAST(accounts AS Array(String))
-- rule: is_parted
-- An observation also opens the run of the next block.
(from_block <= block AND block < to_block
    OR arrayExists(r -> from_block < r.1 AND r.1 <= to_block + 1 OR from_block <= r.2 AND r.2 < to_block, runs_of[chain_id]))
-- rule: is_open
(toDate(block_time) >= first_unsummed_day OR toDate(block_time) IN (first_day, last_day) OR toDate(block_time) IN CAST(other_days AS Array(Date))
    OR singly AND toDate(block_time) BETWEEN first_day AND last_day
    OR toDate(block_time) IN CAST(sent.2 AS Array(Date)) AND (account, toDate(block_time)) IN CAST(sent AS Array(Tuple(String, Date))))

-- rule: known_paymasters
SELECT paymaster AS account FROM charged_rows UNION DISTINCT SELECT toString(account) FROM balance_rows GROUP BY account

-- rule: paymaster_list
(SELECT groupArray(account) FROM ({{known_paymasters}}))
-- rule: is_paymaster
account IN CAST({{paymaster_list}} AS Array(String))

-- rule: ledger_of_paymasters
-- It has single entries from the Unix time in the argument on.
WITH 0 AS earliest, $1 AS since, 4294967295 AS until, true AS singly, 0xffffffffffffffff AS block, {{paymaster_list}} AS accounts,
{{ledger_by_days}}
