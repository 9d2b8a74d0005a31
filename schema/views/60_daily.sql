-- Two helpers of daily_totals: the days whose rollup is out of date, and the plain count.
CREATE OR REPLACE VIEW internal_changed_days AS
SELECT DISTINCT chain_id, toDate(from_time) + arrayJoin(range(toUInt32(toDate(to_time) - toDate(from_time)) + 1)) AS day
FROM claim_rows FINAL
WHERE (state = 'writing' OR written_at >= (SELECT max(written_before) FROM rollup_mark_rows)) AND to_time >= from_time AND to_time > 0;

CREATE OR REPLACE VIEW internal_daily_count AS
SELECT
    toDate(block_time) AS day,
    chain_id,
    dimension,
    key,
    count() AS operations,
    countIf(NOT success) AS failed_operations,
    countIf(payment_type = 'sponsored') AS sponsored_operations,
    countIf(payment_type = 'token') AS token_operations,
    count(factory) AS deployments,
    uniqExact(sender) AS active_wallets,
    sum(actual_gas_cost) AS gas_cost,
    sumIf(actual_gas_cost, paymaster IS NOT NULL) AS spend,
    sumIf(actual_gas_cost, paymaster IS NOT NULL AND NOT success) AS failed_spend
FROM operation_rows FINAL
ARRAY JOIN
    ['chain', 'paymaster', 'bundler', 'app', 'factory'] AS dimension,
    ['', ifNull(toString(paymaster), ''), ifNull(toString(bundler), ''), ifNull(app, ''), ifNull(toString(factory), '')] AS key
GROUP BY day, chain_id, dimension, key;

-- A day that has changed since it was rolled up is counted on the spot, so the view is always exact.
CREATE OR REPLACE VIEW daily_totals AS
WITH (SELECT (groupArray(toUInt64(day) + bitShiftLeft(toUInt128(chain_id), 16)), groupUniqArray(day)) FROM internal_changed_days) AS changed
SELECT day, chain_id, dimension, nullIf(key, '') AS address, operations, failed_operations, sponsored_operations, token_operations,
    deployments, active_wallets, gas_cost, spend, failed_spend
FROM
(
    SELECT day, chain_id, toString(dimension) AS dimension, key, operations, failed_operations, sponsored_operations, token_operations,
        deployments, active_wallets, gas_cost, spend, failed_spend
    FROM daily_rows FINAL
    ARRAY JOIN keys AS key, each_operations AS operations, each_failed_operations AS failed_operations,
        each_sponsored_operations AS sponsored_operations, each_token_operations AS token_operations, each_deployments AS deployments,
        each_active_wallets AS active_wallets, each_gas_cost AS gas_cost, each_spend AS spend, each_failed_spend AS failed_spend
    WHERE NOT has(changed.1, toUInt64(day) + bitShiftLeft(toUInt128(chain_id), 16))
    UNION ALL
    SELECT * FROM internal_daily_count
    WHERE has(changed.2, day) AND has(changed.1, toUInt64(day) + bitShiftLeft(toUInt128(chain_id), 16))
);
