-- Each operation's first call that is no approval, or else its first.
CREATE OR REPLACE VIEW internal_main_calls AS
WITH ['095EA7B3', '87517C45', 'A22CB465', 'D505ACCF'] AS approvals,
    greatest(1, arrayFirstIndex(call -> NOT has(approvals, hex(substring(call, 1, 4))), call_inputs)) AS main
SELECT chain_id, block_number, block_time, transaction_hash, position, user_op_hash, sender, success,
    factory IS NOT NULL AS deploys,
    ifNull(calls_status, '') AS status,
    length(call_targets) AS call_count,
    call_targets[main] AS target,
    reinterpretAsUInt256(reverse(call_values[main])) AS value,
    call_inputs[main] AS input,
    call_delegates[main] AS is_delegate_call,
    call_methods[main] AS method_name
FROM operation_rows FINAL;

-- What kind of call that is, and its arguments. ERC-20 and ERC-721 share approve and
-- transferFrom, so these count as amounts only for a token that has decimals.
CREATE OR REPLACE VIEW internal_actions AS
WITH lower(hex(substring(input, 1, 4))) AS selector, intDiv(length(input) - 4, 32) AS words
SELECT c.*, selector,
    multiIf(
        call_count = 0, if(status NOT IN ('empty', 'decoded'), 'unknown', if(deploys, 'deploy', 'nothing')),
        is_delegate_call, 'delegate',
        input = '' AND value > 0, 'coin',
        selector = 'a9059cbb' AND words >= 2, 'transfer',
        selector = '23b872dd' AND words >= 3 AND t.decimals IS NOT NULL, 'transfer-from',
        selector = '095ea7b3' AND words >= 2 AND t.decimals IS NOT NULL, 'approve',
        selector IN ('42842e0e', 'b88d4fde') AND words >= 3, 'item',
        'call') AS action,
    if(action IN ('transfer-from', 'item'), 36, 4) AS party_at,
    '0x' || lower(hex(substring(input, 17, 20))) AS first_address,
    if(action = 'coin', target, '0x' || lower(hex(substring(input, party_at + 13, 20)))) AS party,
    if(action = 'coin', value, reinterpretAsUInt256(reverse(substring(input, party_at + 33, 32)))) AS amount,
    {{chain_coin c.chain_id}} AS coin,
    if(action = 'coin', if(coin = '', NULL, {{coin_decimals c.chain_id}}), t.decimals) AS decimals,
    if(action = 'coin', coin, t.symbol) AS symbol,
    action != 'coin' AND t.peg IS NULL AND upper(ifNull(t.symbol, '')) IN ('USDC', 'USDT', 'WETH', 'ETH') AS is_namesake
FROM internal_main_calls AS c
LEFT JOIN (SELECT chain_id AS chain, address, symbol, decimals, peg FROM tokens) AS t
    ON c.chain_id = t.chain AND c.target = t.address;

CREATE OR REPLACE VIEW operation_summaries AS
WITH {{short_address target}} AS short_target,
    {{short_address party}} AS short_party,
    ifNull(toFloat64(amount) / exp10(decimals), 0) AS units,
    if(units >= 1, 2, 2 - floor(log10(greatest(units, 1e-6))))::Int8 AS places,
    if(units > 0 AND units < 1e-6, 'less than 0.000001', toString(round(units, places))) AS rounded,
    multiIf(symbol IS NULL, 'of ' || short_target, is_namesake, symbol || ' (' || short_target || ')', symbol) AS asset,
    multiIf(
        decimals IS NOT NULL, rounded || ' ' || asset,
        action = 'coin', toString(amount) || ' wei',
        toString(amount) || ' smallest units of ' || short_target) AS quantity,
    if(action IN ('transfer-from', 'item') AND first_address != sender, ' from ' || {{short_address first_address}}, '') AS origin,
    multiIf(
        action = 'unknown', if(success, 'Made calls that could not be read', 'Failed in calls that could not be read'),
        action = 'deploy', if(success, 'Deployed its wallet', 'Deployed its wallet, and then failed'),
        action = 'nothing', if(success, 'Made no call', 'Made no call, and failed'),
        action = 'delegate', if(success, 'Ran', 'Tried to run') || ' the code of ' || short_target,
        action = 'approve', if(success, 'Allowed ', 'Tried to allow ') || short_party || ' to spend '
            || if(bitShiftRight(amount, 255) = 1, 'any amount ' || if(symbol IS NULL, '', 'of ') || asset, quantity),
        action = 'call', if(success, 'Called ', 'Tried to call ')
            || multiIf(method_name != '', method_name || ' on ', length(input) >= 4, '0x' || selector || ' on ', '') || short_target,
        if(success, 'Sent ', 'Tried to send ')
            || if(action = 'item', 'item ' || toString(amount) || ' of ' || short_target, quantity)
            || origin || ' to ' || short_party) AS sentence,
    multiIf(
        status = 'cut', ', with other calls',
        call_count = 2, ', with 1 other call',
        call_count > 2, ', with ' || toString(call_count - 1) || ' other calls',
        '') AS rest
SELECT chain_id, block_number, block_time, transaction_hash, position, user_op_hash, sender,
    ifNull(sentence, '') || rest AS summary
FROM internal_actions;
