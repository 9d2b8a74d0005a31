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
