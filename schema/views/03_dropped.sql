CREATE OR REPLACE VIEW dropped AS
SELECT
    maxOrNullIf(dropped_before, kind = 'operations') AS operations_before,
    maxOrNullIf(dropped_before, kind = 'raw') AS raw_blocks_before
FROM dropped_rows;

-- Every charge once: the operations that are kept, and the sums of the dropped ones.
-- Of two sinks that have summed one month, the first to record it counts.
CREATE OR REPLACE VIEW internal_charges AS
WITH (SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations') AS border
SELECT chain_id, toString(entry_point) AS entry_point, ifNull(toString(o.paymaster), sender) AS account,
    CAST(o.paymaster, 'Nullable(String)') AS paymaster, block_number, block_time, position,
    toNullable(transaction_hash) AS transaction_hash, toNullable(log_index) AS log_index, {{final}},
    actual_gas_cost, toUInt64(1) AS operations
FROM operation_rows AS o FINAL
WHERE block_time >= border
UNION ALL
SELECT chain_id, toString(entry_point), account, if(sponsored, account, NULL), block_number, block_time, position,
    NULL, NULL, true, cost, operations
FROM dropped_charge_rows
WHERE block_time < border
    AND attempt IN (SELECT argMin(attempt, (written_at, attempt)) FROM dropped_rows WHERE kind = 'operations' GROUP BY dropped_before);
