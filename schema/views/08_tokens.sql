CREATE OR REPLACE VIEW tokens AS
SELECT chain_id, address, symbol, name, decimals,
    multiIf({{is_dollar_token chain_id}}, 'usd', {{is_wrapped_coin chain_id}}, 'coin', NULL) AS peg,
    block_number
FROM token_rows FINAL;
