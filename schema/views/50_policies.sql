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
        transaction_hash, user_op_hash, sender, actual_gas_cost, call_targets, call_delegates, call_batchers, calls_status,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month, toDate(block_time), sender ORDER BY block_number, position) AS wallet_day,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month, toDate(block_time) ORDER BY block_number, position) AS day,
        sum(actual_gas_cost) OVER (PARTITION BY chain_id, paymaster, month ORDER BY block_number, position) AS in_month
    FROM operation_rows AS o FINAL
    WHERE (chain_id, ifNull(o.paymaster, '')) IN (SELECT chain_id, paymaster FROM policies)
)
SELECT chain_id, paymaster, block_number, block_time, position, transaction_hash, user_op_hash, sender, actual_gas_cost,
    arrayFilter((rule, broken) -> ifNull(broken, false), ['operation', 'wallet-day', 'day', 'month', 'contract', 'unknown-calls'], [
        actual_gas_cost > cap_per_operation, wallet_day > cap_per_wallet_day, day > cap_per_day, in_month > cap_per_month,
        {{forbidden_calls}}, {{unknown_calls}}]) AS rules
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
{{cap_use now('UTC')}};
