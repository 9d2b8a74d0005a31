CREATE OR REPLACE VIEW wallets AS
WITH (SELECT CAST(groupArray((toString(ifNull(chain_id, 0)) || address, name)), 'Map(String, String)') FROM labels) AS names
SELECT
    a.chain_id AS chain_id,
    a.address AS address,
    nullIf(transform(toString(a.chain_id) || a.address, mapKeys(names), mapValues(names), transform('0' || a.address, mapKeys(names), mapValues(names), '')), '') AS label,
    wallet_kind,
    factory,
    deployed_block,
    deployed_at,
    operations,
    first_seen,
    last_seen,
    owners,
    threshold,
    custody,
    modules,
    guardians,
    implementation,
    delegate
FROM
(
    SELECT
        chain_id,
        sender AS address,
        argMin(o.factory, block_number) AS factory,
        min(if(o.factory IS NULL, NULL, block_number)) AS deployed_block,
        min(if(o.factory IS NULL, NULL, block_time)) AS deployed_at,
        count() AS operations,
        min(block_time) AS first_seen,
        max(block_time) AS last_seen
    FROM operation_rows AS o FINAL
    GROUP BY chain_id, sender
) AS a
LEFT JOIN wallet_states AS s ON s.chain_id = a.chain_id AND s.wallet = a.address;
