-- Of a token's feeds only the one last read counts. A file names a token as chain:address.
CREATE OR REPLACE VIEW token_prices AS
SELECT chain_id, toString(token) AS token, 'feed' AS source, valid_from, valid_until, usd
FROM token_price_rows AS p FINAL
WHERE valid_until > valid_from
    AND (chain_id, p.token, feed) IN (SELECT chain_id, token, argMax(feed, version) FROM token_price_rows GROUP BY chain_id, token)
UNION ALL
SELECT toUInt64OrZero(splitByChar(':', toString(coin))[1]) AS chain_id, splitByChar(':', toString(coin))[2], 'file', valid_from, valid_until, usd
FROM file_price_rows FINAL
WHERE generation = (SELECT max(generation) FROM file_price_rows) AND coin LIKE '%:%'
    AND NOT {{is_unpriced chain_id}};

CREATE OR REPLACE VIEW token_charges AS
SELECT
    o.chain_id AS chain_id,
    o.block_number AS block_number,
    o.block_time AS block_time,
    o.transaction_hash AS transaction_hash,
    o.position AS position,
    o.user_op_hash AS user_op_hash,
    o.sender AS sender,
    o.paymaster AS paymaster,
    o.success AS success,
    o.token AS token,
    t.symbol AS symbol,
    t.decimals AS decimals,
    o.token_amount AS amount,
    toFloat64(o.token_amount) / exp10(t.decimals) AS units,
    o.actual_gas_cost AS actual_gas_cost,
    {{price_columns}},
    multiIf(
        o.block_time < token_file.valid_until, token_file.usd,
        o.block_time < token_feed.valid_until, token_feed.usd,
        t.peg = 'usd', toDecimal128(1, 12),
        t.peg = 'coin', usd_price,
        NULL) AS token_usd_price,
    units * toFloat64(token_usd_price) AS revenue_usd,
    revenue_usd - cost_usd AS margin_usd,
    {{in_coins actual_gas_cost}}
FROM (
    SELECT chain_id, block_number, block_time, transaction_hash, position, user_op_hash, sender, paymaster, success,
        token, ifNull(token, '')::String AS token_key, token_amount, actual_gas_cost
    FROM operation_rows FINAL
    WHERE payment_type = 'token'
) AS o
{{price_joins true}}
LEFT JOIN (SELECT chain_id AS chain, address, symbol, decimals, peg FROM tokens) AS t
    ON o.chain_id = t.chain AND o.token_key = t.address
ASOF LEFT JOIN (SELECT chain_id AS chain, token AS address, valid_from, valid_until, usd FROM token_prices WHERE source = 'file') AS token_file
    ON o.chain_id = token_file.chain AND o.token_key = token_file.address AND o.block_time >= token_file.valid_from
ASOF LEFT JOIN (SELECT chain_id AS chain, token AS address, valid_from, valid_until, usd FROM token_prices WHERE source = 'feed') AS token_feed
    ON o.chain_id = token_feed.chain AND o.token_key = token_feed.address AND o.block_time >= token_feed.valid_from;

CREATE OR REPLACE VIEW token_margins AS
WITH {{one_day}}, [ifNull(toString(paymaster), '')] AS needed_paymasters, emptyArrayString() AS needed_causes
SELECT
    toDate(block_time) AS day,
    chain_id,
    paymaster,
    token,
    any(c.symbol) AS symbol,
    any(c.decimals) AS decimals,
    {{operations}} AS operations,
    sum(c.amount) AS revenue,
    toFloat64(revenue) / exp10(decimals) AS revenue_units,
    {{gas_cost}} AS gas_cost,
    sum(c.revenue_usd) AS revenue_usd,
    sum(c.cost_usd) AS gas_cost_usd,
    sum(c.margin_usd) AS margin_usd,
    {{without_margin}} AS unpriced_operations,
    {{without_amount}} AS unknown_amounts,
    {{in_coins gas_cost}},
    {{account if(margin_usd IS NULL, unknown_amounts, unpriced_operations)}}
FROM token_charges AS c
GROUP BY day, chain_id, paymaster, token;
