-- The operations whose calldata another provider may have, by chain and day.
CREATE OR REPLACE VIEW internal_missing_calldata AS
SELECT chain_id, min(block_number) AS from_block, max(block_number) AS to_block,
    min(block_time) AS from_time, max(block_time) AS to_time, count() AS operations,
    groupUniqArray(ifNull(toString(paymaster), '')) AS paymasters
FROM operation_rows FINAL
WHERE calldata_source IN ('no-trace', 'no-transaction')
GROUP BY chain_id, toDate(block_time);
