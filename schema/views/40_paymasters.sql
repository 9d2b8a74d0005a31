CREATE OR REPLACE VIEW paymasters AS
SELECT
    chain_id,
    assumeNotNull(paymaster) AS address,
    entry_point,
    count() AS operations,
    sum(actual_gas_cost) AS spend
FROM operation_rows FINAL
WHERE paymaster IS NOT NULL
GROUP BY chain_id, paymaster, entry_point;
