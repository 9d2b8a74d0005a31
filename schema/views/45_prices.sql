-- A feed prices the chain that it was read on, and those with the same coin that have no feed of their own.
-- Of a chain's feeds only the one last read counts, so that a mistaken one can be replaced.
CREATE OR REPLACE VIEW internal_feed_chains AS
SELECT chain_id, last_feed AS feed, chain, toDateTime({{coin_since chain}}, 'UTC') AS coin_since
FROM (
    SELECT chain_id, argMax(feed, version) AS last_feed, groupArray(chain_id) OVER () AS with_feeds, {{priced_as chain_id}} AS coin
    FROM feed_price_rows GROUP BY chain_id)
ARRAY JOIN arrayPushBack(
    arrayFilter(other -> coin != '' AND {{priced_as other}} = coin AND NOT has(with_feeds, other),
        (SELECT groupUniqArray(chain_id) FROM status_rows)),
    chain_id) AS chain;

CREATE OR REPLACE VIEW internal_feed_prices AS
SELECT chain AS chain_id, since AS valid_from, valid_until, usd
FROM (SELECT chain, greatest(valid_from, coin_since) AS since, valid_until, usd {{feed_rounds}});

-- A file names a chain by its id, or by a coin, and then only for as long as that was the chain's.
CREATE OR REPLACE VIEW internal_file_prices AS
SELECT chain_id, greatest(p.since, toDateTime(c.named.2, 'UTC')) AS valid_from, least(p.until, toDateTime(c.named.3, 'UTC')) AS valid_until, usd
FROM (
    SELECT toString(coin) AS coin, valid_from AS since, valid_until AS until, usd
    FROM file_price_rows FINAL WHERE generation = (SELECT max(generation) FROM file_price_rows)) AS p
JOIN (
    SELECT DISTINCT chain_id, named FROM status_rows
    ARRAY JOIN [
        (toString(chain_id), 0, 4294967295),
        ({{priced_as chain_id}}, {{coin_since chain_id}}, 4294967295),
        ({{former_coin chain_id}}, 0, {{former_until chain_id}})] AS named
    WHERE named.1 != '' AND NOT {{is_unpriced chain_id}}
) AS c ON p.coin = c.named.1
WHERE valid_until > valid_from;

CREATE OR REPLACE VIEW prices AS
SELECT chain_id, 'feed' AS source, valid_from, valid_until, usd FROM internal_feed_prices
UNION ALL
SELECT chain_id, 'file', valid_from, valid_until, usd FROM internal_file_prices;

CREATE OR REPLACE VIEW operation_costs AS
SELECT o.* EXCEPT (actual_gas_cost_coins),
    {{price_columns}},
    o.actual_gas_cost_coins AS actual_gas_cost_coins
FROM user_operations AS o
{{price_joins true}};

CREATE OR REPLACE VIEW bundle_costs AS
SELECT o.chain_id AS chain_id, block_number, block_time, transaction_hash, entry_point, bundler, reverted, operations,
    revenue, cost,
    {{usd_price}},
    {{in_dollars revenue}} AS revenue_usd,
    {{in_dollars cost}} AS cost_usd,
    {{in_dollars toInt256(revenue) - toInt256(cost)}} AS profit_usd
FROM bundle_rows AS o FINAL
{{price_joins true}};

CREATE OR REPLACE VIEW gas_breakdown AS
SELECT chain_id, block_number, block_time, user_op_hash, sender, paymaster, bundler, app, actual_gas_cost,
    {{execution_cost}} AS execution_cost,
    {{pre_verification_cost}} AS pre_verification_cost,
    {{penalty_cost}} AS penalty_cost,
    {{tip_cost}} AS tip_cost
FROM operation_rows FINAL;
