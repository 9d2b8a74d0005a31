-- The first day that anything has touched since the last rollup: rows, or their prices.
-- It is never a dropped day, whose totals could not be counted again.
CREATE OR REPLACE VIEW internal_rolled_up_until AS
WITH (SELECT max(written_before) FROM rollup_mark_rows) AS mark,
    (SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations') AS first_kept_day
SELECT toDate(greatest(ifNull(minOrNull(touched), 4102444800)::DateTime('UTC'), assumeNotNull(first_kept_day))) AS day
FROM
(
    {{touched_by_claims}}
    UNION ALL
    {{touched_by_prices}}
    UNION ALL
    SELECT 0 WHERE mark = 0
);

CREATE OR REPLACE VIEW internal_daily_count AS
SELECT
    toDate(block_time) AS day,
    chain_id,
    dimension,
    key,
    {{operations}} AS operations,
    {{failed_operations}} AS failed_operations,
    {{sponsored_operations}} AS sponsored_operations,
    {{token_operations}} AS token_operations,
    {{deployments}} AS deployments,
    {{active_wallets}} AS active_wallets,
    {{gas_cost}} AS gas_cost,
    {{spend}} AS spend,
    {{failed_spend}} AS failed_spend
FROM operation_rows FINAL
ARRAY JOIN
    ['chain', 'paymaster', 'bundler', 'app', 'factory'] AS dimension,
    ['', ifNull(toString(paymaster), ''), ifNull(toString(bundler), ''), ifNull(app, ''), ifNull(toString(factory), '')] AS key
GROUP BY day, chain_id, dimension, key;

-- The days from there on are counted on the spot, so the view is always exact.
CREATE OR REPLACE VIEW internal_daily_totals AS
WITH (SELECT day FROM internal_rolled_up_until) AS border
SELECT day, chain_id, dimension, nullIf(key, '') AS address, operations, failed_operations, sponsored_operations, token_operations,
    deployments, active_wallets, gas_cost, spend, failed_spend,
    {{in_coins gas_cost}},
    {{in_coins spend}},
    {{in_coins failed_spend}}
FROM
(
    SELECT day, chain_id, toString(dimension) AS dimension, key, operations, failed_operations, sponsored_operations, token_operations,
        deployments, active_wallets, gas_cost, spend, failed_spend
    FROM daily_rows FINAL
    ARRAY JOIN keys AS key, each_operations AS operations, each_failed_operations AS failed_operations,
        each_sponsored_operations AS sponsored_operations, each_token_operations AS token_operations, each_deployments AS deployments,
        each_active_wallets AS active_wallets, each_gas_cost AS gas_cost, each_spend AS spend, each_failed_spend AS failed_spend
    WHERE day < border
    UNION ALL
    SELECT * FROM internal_daily_count WHERE day >= border
);

CREATE OR REPLACE VIEW daily_totals AS
WITH {{one_day}},
    if(dimension = 'paymaster' AND address IS NOT NULL, [assumeNotNull(address)], []) AS needed_paymasters,
    if(dimension = 'app', ['calldata'], []) AS needed_causes
SELECT *, {{account 0}}
FROM internal_daily_totals;
