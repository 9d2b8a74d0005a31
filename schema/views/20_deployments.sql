CREATE OR REPLACE VIEW deployments AS
SELECT
    chain_id,
    block_number,
    block_time,
    transaction_hash,
    position,
    {{final}},
    user_op_hash,
    entry_point,
    entry_point_version,
    sender,
    factory,
    paymaster
FROM operation_rows FINAL
WHERE factory IS NOT NULL;
