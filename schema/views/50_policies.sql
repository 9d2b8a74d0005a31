CREATE OR REPLACE VIEW policies AS
SELECT
    JSONExtractUInt(p, 'chain_id') AS chain_id,
    JSONExtractString(p, 'paymaster') AS paymaster,
    toUInt256OrNull(JSONExtractString(p, 'operation')) AS cap_per_operation,
    toUInt256OrNull(JSONExtractString(p, 'wallet-day')) AS cap_per_wallet_day,
    toUInt256OrNull(JSONExtractString(p, 'day')) AS cap_per_day,
    toUInt256OrNull(JSONExtractString(p, 'month')) AS cap_per_month,
    JSONExtract(p, 'contracts', 'Array(String)') AS allowed_contracts
FROM policy_rows FINAL
ARRAY JOIN JSONExtractArrayRaw(policies) AS p;

CREATE OR REPLACE VIEW cap_usage AS
WITH
    today_by_wallet AS
    (
        SELECT chain_id, assumeNotNull(toString(paymaster)) AS paymaster, if(block_time >= toStartOfDay(now('UTC')), sender, '') AS wallet,
            sum(actual_gas_cost) AS spend, max(actual_gas_cost) AS largest
        FROM operation_rows AS o FINAL
        WHERE block_time >= toDateTime(toStartOfMonth(now('UTC')), 'UTC') AND (chain_id, ifNull(o.paymaster, '')) IN
            (SELECT chain_id, paymaster FROM policies WHERE coalesce(cap_per_operation, cap_per_wallet_day, cap_per_day, cap_per_month) IS NOT NULL)
        GROUP BY chain_id, paymaster, wallet
    ),
    totals AS
    (
        SELECT chain_id, paymaster, maxIf(largest, wallet != '') AS operation, maxIf(spend, wallet != '') AS wallet_day,
            sumIf(spend, wallet != '') AS day, sum(spend) AS month, argMaxIf(wallet, spend, wallet != '') AS top_wallet
        FROM today_by_wallet GROUP BY chain_id, paymaster
    )
SELECT chain_id, paymaster, cap, assumeNotNull(most) AS allowed, used, if(cap = 'wallet-day', nullIf(top_wallet, ''), NULL) AS wallet,
    {{in_coins allowed}},
    {{in_coins used}}
FROM (SELECT * FROM policies LEFT JOIN totals USING (chain_id, paymaster))
ARRAY JOIN ['operation', 'wallet-day', 'day', 'month'] AS cap, [cap_per_operation, cap_per_wallet_day, cap_per_day, cap_per_month] AS most,
    [operation, wallet_day, day, month] AS used
WHERE most IS NOT NULL;

CREATE OR REPLACE VIEW policy_violations AS
WITH running AS
(
    SELECT chain_id, assumeNotNull(toString(paymaster)) AS paymaster, toStartOfMonth(block_time) AS month, block_number, block_time, position,
        transaction_hash, user_op_hash, sender, actual_gas_cost, call_targets, calls_status,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month, toDate(block_time), sender ORDER BY block_number, position) AS wallet_day,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month, toDate(block_time) ORDER BY block_number, position) AS day,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month ORDER BY block_number, position) AS in_month
    FROM operation_rows AS o FINAL
    WHERE (chain_id, ifNull(o.paymaster, '')) IN (SELECT chain_id, paymaster FROM policies)
)
SELECT chain_id, paymaster, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost,
    arrayFilter((rule, broken) -> ifNull(broken, false), ['operation', 'wallet-day', 'day', 'month', 'contract', 'unknown-calls'], [
        actual_gas_cost > cap_per_operation, wallet_day > cap_per_wallet_day, day > cap_per_day, in_month > cap_per_month,
        notEmpty(allowed_contracts) AND NOT hasAll(allowed_contracts, call_targets),
        notEmpty(allowed_contracts) AND ifNull(calls_status, '') NOT IN ('decoded', 'empty')]) AS rules
FROM running JOIN policies USING (chain_id, paymaster)
WHERE notEmpty(rules);

-- Every cap once. Chain 0 stands for all chains, and an empty payer or project for any.
-- A project's cap in coins is stored with 18 decimals, because it holds on every chain.
CREATE OR REPLACE VIEW internal_caps AS
SELECT DISTINCT if(JSONExtractBool(item, 'across_chains'), 0, watched_chain) AS cap_chain, cap_payer, cap_project,
    JSONExtractString(item, 'per') AS cap, JSONExtractString(item, 'unit') AS unit,
    toDecimal256(JSONExtractString(item, 'amount'), 6)
        / if(JSONExtractBool(item, 'in_coins'), toUInt64(1e18 / ifNull({{units_per_coin watched_chain}}, 1e18)), 1) AS allowed
FROM
(
    SELECT JSONExtractUInt(p, 'chain_id') AS watched_chain, JSONExtractString(p, 'paymaster') AS cap_payer, '' AS cap_project,
        JSONExtractArrayRaw(p, 'caps') AS items
    FROM policy_rows FINAL
    ARRAY JOIN JSONExtractArrayRaw(policies) AS p
    UNION ALL
    SELECT chain_id, '', JSONExtractString(p, 'name'), JSONExtractArrayRaw(p, 'caps')
    FROM (SELECT arrayJoin(JSONExtractArrayRaw(argMax(projects, written_at))) AS p FROM project_rows) AS defined
    CROSS JOIN (SELECT DISTINCT chain_id FROM policies) AS watched
)
ARRAY JOIN items AS item;

CREATE OR REPLACE VIEW cap_progress AS
WITH
    toStartOfDay(now('UTC')) AS day_start,
    toDateTime(toStartOfMonth(now('UTC')), 'UTC') AS month_start,
    (SELECT if(countIf(cap = 'month') > 0, month_start, day_start) FROM internal_caps) AS earliest,
    paid AS
    (
        SELECT o.chain_id AS chain_id, o.block_time AS block_time, user_op_hash, sender, actual_gas_cost,
            ifNull(toString(o.paymaster), '') AS payer, {{project}} AS project,
            {{price_columns}}
        FROM operation_rows AS o FINAL
        {{price_joins month_start}}
        {{project_join}}
        WHERE o.block_time >= earliest AND (o.chain_id, ifNull(o.paymaster, '')) IN (
            SELECT chain_id, paymaster FROM policies
            WHERE paymaster IN (SELECT cap_payer FROM internal_caps) OR '' IN (SELECT cap_payer FROM internal_caps))
    ),
    -- An operation counts for its paymaster and its project, on its chain and, unless that is a testnet, on all.
    scoped AS
    (
        SELECT *, scope.1 AS cap_chain, scope.2 AS cap_payer, scope.3 AS cap_project
        FROM paid
        ARRAY JOIN [(chain_id, payer, ''), (chain_id, '', project), (0, payer, ''), (0, '', project)] AS scope
        WHERE scope.1 != 0 OR chain_id NOT IN (SELECT chain_id FROM chains WHERE testnet)
    ),
    -- A part is what a cap limits: one operation, one wallet, or everything.
    parts AS
    (
        SELECT cap_chain, cap_payer, cap_project, cap, unit,
            multiIf(cap = 'operation', user_op_hash, cap = 'wallet-day', sender, '') AS part,
            count() AS part_operations, sum(actual_gas_cost) AS part_spend, sum(cost_usd) AS part_usd,
            countIf(cost_usd IS NULL) AS part_unpriced, minOrNullIf(block_time, cost_usd IS NULL) AS part_unpriced_since,
            multiIf(unit = 'wei', toDecimal256(part_spend, 6), unit = 'operations', toDecimal256(part_operations, 6),
                toDecimal256(round(ifNull(part_usd, 0) * 1e6), 6) / 1000000) AS part_used
        FROM scoped JOIN internal_caps USING (cap_chain, cap_payer, cap_project)
        WHERE block_time >= if(cap = 'month', month_start, day_start)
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
FROM internal_caps LEFT JOIN largest USING (cap_chain, cap_payer, cap_project, cap, unit);
