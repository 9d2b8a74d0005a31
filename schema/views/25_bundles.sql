CREATE OR REPLACE VIEW bundles AS
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, entry_point, bundler, beneficiary, operations,
    revenue, cost, toInt256(revenue) - toInt256(cost) AS profit, gas_used, l1_fee, operator_fee,
    {{in_coins revenue}},
    {{in_coins cost}},
    {{in_coins profit}},
    {{in_coins l1_fee}},
    {{in_coins operator_fee}}
FROM bundle_rows FINAL
WHERE NOT reverted;

CREATE OR REPLACE VIEW reverted_bundles AS
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, entry_point, bundler, operations, cost AS loss,
    code, message, cause, fixer, reason_source, operation_index, sender, paymaster,
    {{in_coins loss}}
FROM bundle_rows FINAL
WHERE reverted;

CREATE OR REPLACE VIEW refused_operations AS
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, entry_point, bundler,
    n AS operation_index, {{refused_hash}} AS user_op_hash, {{refused_party sender}} AS sender,
    {{refused_party paymaster}} AS paymaster, {{at_fault}} AS at_fault, code, message, cause, fixer,
    multiIf(user_op_hash IN (
        SELECT user_op_hash FROM operation_rows FINAL WHERE block_time IN (
            SELECT block_time FROM hash_rows WHERE suffix IN (
                SELECT reinterpretAsUInt64(reverse(unhex(right(arrayJoin(refused_hashes), 16))))
                FROM bundle_rows WHERE reverted))), true,
        user_op_hash IS NULL OR arrayExists(
            gap -> gap.1 = chain_id AND gap.2 >= block_time AND NOT has(gap.3, ifNull(paymaster, '')),
            (SELECT groupArray((chain_id, to_time, if(cause = 'hole', [], paymasters))) FROM internal_reported_gaps
                WHERE cause IN ('hole', 'other-paymasters'))), NULL,
        false) AS mined
FROM {{each_refusal}};
