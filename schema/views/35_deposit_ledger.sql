-- Only outflows are logged as amounts. An anchor (a deposit's new total, or the
-- EntryPoint's own word) plus all outflows so far gives a level: all that has
-- flowed in. A balance is the last level less the outflows, and the step between
-- two levels is a deposit's amount, or at an observation the drift. Nothing is
-- carried across blocks that are not indexed: run numbers the unbroken ranges.
-- Nor is anything from outside the parameters, the first and last Unix time.
CREATE OR REPLACE VIEW internal_ledger AS
WITH
    (
        SELECT CAST(groupArray((chain_id, runs)), 'Map(UInt64, Array(Tuple(UInt64, UInt64, Array(String))))')
        FROM
        (
            SELECT chain_id, groupArray((from_block, ifNull(to_block, 0xffffffffffffffff), only_paymasters)) AS runs
            FROM indexed_ranges
            GROUP BY chain_id
        )
    ) AS runs_of,
    -- FINAL would read all observations. Whatever replaces a row has a higher version, and so is read too.
    observations AS
    (
        SELECT chain_id, account, entry_point, block_number, argMax((block_time, deposit, deleted), version) AS last
        FROM balance_rows
        WHERE version >= (SELECT min(version) FROM balance_rows WHERE toStartOfHour(block_time) >= toStartOfHour(toDateTime({since:UInt32})))
        GROUP BY chain_id, account, entry_point, block_number
    ),
    entries AS
    (
        SELECT chain_id, entry_point, account, block_number, block_time, position, transaction_hash, log_index, final,
            'charge' AS kind, toNullable(actual_gas_cost) AS value, NULL::Nullable(String) AS recipient, operations
        FROM internal_charges
        WHERE block_time BETWEEN toDateTime({since:UInt32}) AND toDateTime({until:UInt32})
        UNION ALL
        SELECT chain_id, toString(entry_point), account, block_number, block_time, position, transaction_hash, log_index, {{final}}, toString(kind), value, recipient, 0
        FROM deposit_rows FINAL
        WHERE kind IN ('deposit', 'withdrawal') AND block_time BETWEEN toDateTime({since:UInt32}) AND toDateTime({until:UInt32})
        UNION ALL
        SELECT chain_id, toString(entry_point), toString(account), block_number, last.1, 0xffffffffffffffff, NULL, NULL, false, 'observation', last.2, NULL, 0
        FROM observations
        WHERE NOT last.3 AND last.1 BETWEEN toDateTime({since:UInt32}) AND toDateTime({until:UInt32})
    ),
    placed AS
    (
        SELECT *,
            kind IN ('deposit', 'observation') AS is_anchor,
            arrayFirstIndex(r -> block_number + (kind = 'observation') >= r.1 AND block_number <= r.2 AND (empty(r.3) OR has(r.3, account)), runs_of[chain_id]) AS run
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
            multiIf(run = 0, NULL, previous.1, previous.2, runs_of[chain_id][run].1 = 0 AND {since:UInt32} = 0, toInt256(0), first.1 AND NOT is_anchor, first.2, NULL) AS level_before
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
    if(run = 0, is_anchor AND block_number > arrayElement(runs_of[chain_id], -1).2, run = length(runs_of[chain_id])) AS reaches_head
FROM anchored;

CREATE OR REPLACE VIEW deposit_ledger AS
SELECT *,
    {{in_coins amount}},
    {{in_coins balance}},
    {{in_coins drift}}
FROM internal_ledger(since = 0, until = 4294967295);
