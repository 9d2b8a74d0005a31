-- Of a chain's feeds only the one last read counts, so that a mistaken one can be replaced.
CREATE OR REPLACE VIEW internal_feed_prices AS
SELECT chain_id, valid_from, valid_until, usd, round
FROM feed_price_rows FINAL
WHERE valid_until > valid_from AND (chain_id, feed) IN (SELECT chain_id, argMax(feed, version) FROM feed_price_rows GROUP BY chain_id);

-- A testnet has no prices, but a local chain takes those of a file that names it by its id.
CREATE OR REPLACE VIEW internal_file_prices AS
SELECT chain_id, valid_from, valid_until, usd
FROM (SELECT toString(coin) AS coin, valid_from, valid_until, usd FROM file_price_rows FINAL WHERE generation = (SELECT max(generation) FROM file_price_rows)) AS p
JOIN (
    SELECT chain_id, arrayJoin([if(ifNull(testnet, false), '?', ifNull(chains.coin, '?')), toString(chain_id)]) AS coin
    FROM chains
    WHERE NOT ifNull(testnet, false) OR chain_id IN (31337, 31338)
) AS c USING coin;

CREATE OR REPLACE VIEW prices AS
SELECT chain_id, 'feed' AS source, valid_from, valid_until, usd FROM internal_feed_prices
UNION ALL
SELECT chain_id, 'file', valid_from, valid_until, usd FROM internal_file_prices;

CREATE OR REPLACE VIEW operation_costs AS
SELECT o.* EXCEPT (actual_gas_cost_coins),
    {{price_columns}},
    o.actual_gas_cost_coins AS actual_gas_cost_coins
FROM user_operations AS o
{{price_joins}};
