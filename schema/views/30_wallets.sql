CREATE OR REPLACE VIEW wallets AS
SELECT
    chain_id,
    sender AS address,
    argMin(o.factory, block_number) AS factory,
    min(if(o.factory IS NULL, NULL, block_number)) AS deployed_block,
    count() AS operations,
    min(block_time) AS first_seen,
    max(block_time) AS last_seen
FROM operation_rows AS o FINAL
GROUP BY chain_id, sender;
