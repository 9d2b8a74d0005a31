CREATE OR REPLACE VIEW calls AS
SELECT
    chain_id,
    block_number,
    block_time,
    transaction_hash,
    position,
    {{final}},
    user_op_hash,
    sender,
    paymaster,
    success,
    {{call_index}} AS call_index,
    target,
    {{call_value}} AS value,
    '0x' || lower(hex(input)) AS data,
    is_delegate_call,
    {{selector_of input}} AS selector,
    nullIf(name, '') AS method,
    nullIf(json, '') AS arguments,
    {{in_coins value}}
FROM operation_rows FINAL
{{each_call}};

CREATE OR REPLACE VIEW token_transfers AS
SELECT chain_id, block_number, block_time, transaction_hash, log_index, position, item, {{final}}, user_op_hash,
    standard, token, sender AS from_address, recipient AS to_address, token_id, amount,
    symbol, decimals, if(standard = 'erc20', toFloat64(amount) / exp10(decimals), NULL) AS units
FROM transfer_rows AS r FINAL
LEFT JOIN (SELECT chain_id AS chain, address, symbol, decimals FROM token_rows FINAL) AS t
    ON r.chain_id = t.chain AND r.token = t.address;

CREATE OR REPLACE VIEW contract_events AS
SELECT chain_id, block_number, block_time, transaction_hash, log_index, position, {{final}}, user_op_hash, address, of_paymaster, name, arguments,
    arrayMap(i -> '0x' || lower(hex(substring(e.topics, 1 + 32 * i, 32))), range(intDiv(length(e.topics), 32))) AS topics,
    '0x' || lower(hex(e.data)) AS data
FROM event_rows AS e FINAL;
