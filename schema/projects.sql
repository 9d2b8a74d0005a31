-- The rules of projects, and of what their caps and lists of contracts count, in the form of rules.sql.

-- rule: project_ranks
-- One for each match of an operation with a project of its time, as in internal_project_index. The lowest wins.
-- The argument narrows the ids of the wallets whose factories are looked up. Anyone's paymaster can carry any data.
-- A name at the gate has the strength 0, and its dates were checked there.
arrayFilter(
    rank -> rank = {{precedence_of rank}}
        OR block_time >= project_index.sinces[{{precedence_of rank}}] AND block_time < project_index.untils[{{precedence_of rank}}],
    arrayFlatten(arrayMap(
        key -> project_index.ranks_of_keys[transform(key, project_index.keys, arrayEnumerate(project_index.keys), 0)],
        arrayConcat(
            ['g' || ifNull(toString(gate_project), ''), 'w' || sender, 'f' || {{project_factory $1}}],
            arrayMap(target -> 'c' || target, call_targets),
            arrayMap(code -> 'b' || code, CAST(builder_codes, 'Array(String)')),
            if(empty(((SELECT * FROM internal_project_index) AS project_index).3), [], arrayMap(
                mark -> if((chain_id, ifNull(paymaster, '')) IN (SELECT chain_id, paymaster FROM policies),
                    'p' || leftPad(toString(mark.1), 4, '0') || substring(ifNull(paymaster_data, ''), mark.1 + 1, mark.2), ''),
                project_index.marks))))))

-- rule: project_factory
-- The sender's factory, if a project names it. Without such factories it reads nothing.
transform({{wallet_id}}, ((
    SELECT arrayPushBack(groupArray(id), 0), arrayPushBack(groupArray(deployer), '')
    FROM ({{deployers (SELECT countIf(notEmpty(factories)) FROM projects) > 0 AND $1}})
    WHERE deployer IN (SELECT arrayJoin(factories) FROM projects)) AS project_wallets).1, project_wallets.2, '')

-- rule: needs_calldata
-- Of a row of the view projects.
notEmpty(contracts) OR notEmpty(builder_codes) OR notEmpty(paymaster_data)
-- rule: precedence_of
bitAnd($1, 0xffffff)
-- rule: project_of
-- The argument is an operation's ranks, here and in the next two rules.
if(empty($1), 'other', project_index.names[bitAnd(arrayMin($1), 0xffffff)])
-- rule: markup_of
project_index.markups[bitAnd(arrayMin($1), 0xffffff)]
-- rule: other_projects_of
arrayPopFront(arrayDistinct(arrayMap(rank -> project_index.names[{{precedence_of rank}}], arraySort($1))))

-- rule: disallowed_calls
-- The operations from `calls_since` until before `latest` that their paymaster's list of contracts does not allow.
-- The target of a delegatecall runs as the wallet, and may call anything.
SELECT o.chain_id AS chain_id, payer, block_number, block_time, position, transaction_hash, user_op_hash, sender,
    actual_gas_cost, call_targets, allowed_contracts,
    NOT hasAll(allowed_contracts, call_targets) AS forbidden,
    ifNull(calls_status, '') NOT IN ('decoded', 'empty') OR has(call_delegates, true)
        OR NOT hasAll(allowed_contracts, call_batchers::Array(String)) AS unread
FROM
(
    SELECT chain_id, ifNull(toString(paymaster), '') AS payer, block_number, block_time, position, transaction_hash,
        user_op_hash, sender, actual_gas_cost, call_targets, call_delegates, call_batchers, calls_status
    FROM operation_rows FINAL
    WHERE block_time >= calls_since AND block_time < latest
        AND (chain_id, payer) IN (SELECT chain_id, paymaster FROM policies WHERE notEmpty(allowed_contracts))
) AS o
JOIN policies AS p ON p.chain_id = o.chain_id AND p.paymaster = o.payer
WHERE forbidden OR unread

-- rule: capped_operations
-- Defines capped: each operation from `earliest` until before `latest`, once for each cap that counts it.
paid AS
(
    WITH {{project_ranks true}} AS ranks
    SELECT o.chain_id AS chain_id, o.block_time AS block_time, block_number, position, transaction_hash, user_op_hash, sender,
        actual_gas_cost, ifNull(toString(o.paymaster), '') AS payer, {{project_of ranks}} AS project,
        {{price_columns}}
    FROM operation_rows AS o FINAL
    {{price_joins valid_until > earliest}}
    WHERE o.block_time >= earliest AND o.block_time < latest AND (o.chain_id, ifNull(o.paymaster, '')) IN (
        SELECT chain_id, paymaster FROM policies
        WHERE paymaster IN (SELECT cap_payer FROM internal_caps) OR '' IN (SELECT cap_payer FROM internal_caps))
),
-- An operation counts for its paymaster and its project, on its chain and, unless that is a testnet, on all.
scoped AS
(
    SELECT *, scope.1 AS cap_chain, scope.2 AS cap_payer, scope.3 AS cap_project
    FROM paid
    ARRAY JOIN [(chain_id, payer, ''), (chain_id, '', project), (0, payer, ''), (0, '', project)] AS scope
    WHERE scope.1 != 0 OR NOT {{is_testnet chain_id}}
),
-- A part is what a cap limits: one operation, one wallet, or everything.
capped AS
(
    SELECT *, multiIf(cap = 'operation', user_op_hash, cap = 'wallet-day', sender, '') AS part
    FROM scoped JOIN internal_caps USING (cap_chain, cap_payer, cap_project)
)
-- rule: part_used
multiIf(unit = 'wei', toDecimal256(part_spend, 6), unit = 'operations', toDecimal256(part_operations, 6),
    toDecimal256(round(ifNull(part_usd, 0) * 1e6), 6) / 1000000)
-- rule: cap_use
-- Every cap's use in the day or month of a moment, which is the argument.
WITH
    toStartOfDay($1) AS day_start,
    toDateTime(toStartOfMonth($1), 'UTC') AS month_start,
    (SELECT if(countIf(cap = 'month') > 0, month_start, day_start) FROM internal_caps) AS earliest,
    (SELECT if(countIf(cap = 'month') > 0, addMonths(month_start, 1), day_start + 86400) FROM internal_caps) AS latest,
    {{capped_operations}},
    parts AS
    (
        SELECT cap_chain, cap_payer, cap_project, cap, unit, part,
            count() AS part_operations, sum(actual_gas_cost) AS part_spend, sum(cost_usd) AS part_usd,
            countIf(cost_usd IS NULL) AS part_unpriced, minOrNullIf(block_time, cost_usd IS NULL) AS part_unpriced_since,
            {{part_used}} AS part_used
        FROM capped
        WHERE cap = 'month' OR toStartOfDay(block_time) = day_start
        GROUP BY cap_chain, cap_payer, cap_project, cap, unit, part
    ),
    largest AS
    (
        SELECT cap_chain, cap_payer, cap_project, cap, unit, max(part_used) AS used,
            argMax((part, part_operations, part_spend, if(part_unpriced = 0, part_usd, NULL)), (part_used, part)) AS top,
            sum(part_unpriced) AS unpriced_operations, min(part_unpriced_since) AS unpriced_since
        FROM parts
        GROUP BY cap_chain, cap_payer, cap_project, cap, unit
    )
SELECT nullIf(cap_chain, 0) AS chain_id, nullIf(cap_payer, '') AS paymaster, nullIf(cap_project, '') AS project,
    cap, unit, if(cap = 'month', month_start, day_start) AS period_start, allowed, used,
    if(cap = 'wallet-day', nullIf(top.1, ''), NULL) AS wallet,
    if(cap = 'operation', nullIf(top.1, ''), NULL) AS user_op_hash,
    top.2 AS operations, if(cap_chain = 0, NULL, top.3) AS spend, if(top.2 = 0, 0, top.4) AS spend_usd,
    unpriced_operations, unpriced_since
FROM internal_caps LEFT JOIN largest USING (cap_chain, cap_payer, cap_project, cap, unit)

-- rule: violations
-- It ends a WITH clause that defines what capped_operations and disallowed_calls need. A tally is a part in one period.
-- The argument picks the tallies that are sorted. Finding those that have `passed` their caps pays only for a long time.
    {{capped_operations}},
    counted AS
    (
        SELECT *, sipHash128(cap_chain, cap_payer, cap_project, cap, unit, part,
            if(cap = 'month', toStartOfMonth(block_time), toDate(block_time))) AS tally
        FROM capped
    ),
    passed AS
    (
        SELECT tally
        FROM
        (
            SELECT tally, unit, allowed, count() AS part_operations, sum(actual_gas_cost) AS part_spend, sum(cost_usd) AS part_usd
            FROM counted GROUP BY tally, unit, allowed
        )
        WHERE {{part_used}} > allowed
    ),
    running AS
    (
        SELECT *, count() OVER so_far AS part_operations, sum(actual_gas_cost) OVER so_far AS part_spend, sum(cost_usd) OVER so_far AS part_usd
        FROM counted
        WHERE $1
        WINDOW so_far AS (PARTITION BY tally ORDER BY block_time, chain_id, block_number, position ROWS UNBOUNDED PRECEDING)
    ),
    broken AS
    (
        SELECT chain_id, payer, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost,
            indexOf(['operation', 'wallet-day', 'day', 'month'], cap) AS rank,
            concat(cap, if(unit = 'wei', '', ' ' || unit), if(cap_chain = 0, ' across chains', ''), if(cap_project = '', '', ' of ' || cap_project)) AS rule
        FROM running
        WHERE {{part_used}} > allowed
        UNION ALL
        SELECT chain_id, payer, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost, 5,
            arrayJoin(arrayFilter((rule, is_broken) -> is_broken, ['contract', 'unknown-calls'], [forbidden, unread]))
        FROM ({{disallowed_calls}})
    )
SELECT chain_id, payer AS paymaster, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost,
    arraySort(groupArray((rank, rule))).2 AS rules
FROM broken
GROUP BY chain_id, payer, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost
