CREATE OR REPLACE VIEW internal_wallet_activity AS
SELECT
    chain_id,
    sender AS address,
    argMin(o.factory, block_number) AS factory,
    min(if(o.factory IS NULL, NULL, block_number)) AS deployed_block,
    min(if(o.factory IS NULL, NULL, block_time)) AS deployed_at,
    count() AS operations,
    min(block_time) AS first_seen,
    max(block_time) AS last_seen
FROM sender_rows AS o FINAL
GROUP BY sender, chain_id;

CREATE OR REPLACE VIEW wallets AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, emptyArrayString() AS needed_causes
SELECT
    a.chain_id AS chain_id,
    a.address AS address,
    label,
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
    delegate,
    {{account 0}}
FROM internal_wallet_activity AS a
LEFT JOIN wallet_states AS s ON s.chain_id = a.chain_id AND s.wallet = a.address
LEFT JOIN names AS n ON n.chain_id = a.chain_id AND n.address = a.address;
