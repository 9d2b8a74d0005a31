-- The last days' totals by the hour, as daily_rows has them by the day. The dimension 'deposit'
-- has a paymaster's and an EntryPoint's address for its key.
CREATE TABLE IF NOT EXISTS hourly_rows
(
    dimension                 LowCardinality(String),
    hour                      DateTime('UTC'),
    chain_id                  UInt64,
    computed_at               DateTime64(3, 'UTC'),
    keys                      Array(String),
    each_operations           Array(UInt64),
    each_failed_operations    Array(UInt64),
    each_sponsored_operations Array(UInt64),
    each_deployments          Array(UInt64),
    each_gas_cost             Array(UInt256),
    each_spend                Array(UInt256),
    each_failed_spend         Array(UInt256),
    each_spend_usd            Array(Nullable(Float64)),
    each_unpriced_spend       Array(UInt256),
    each_unpriced_operations  Array(UInt64),
    each_wallets              Array(Array(UInt64)) CODEC(NONE),
    each_new_wallets          Array(Array(UInt64)) CODEC(NONE),
    each_first_time           Array(DateTime('UTC'))
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (dimension, hour, chain_id)
TTL hour + INTERVAL 11 DAY
SETTINGS index_granularity = 256, {{durable}};

-- The hours before this one were rolled up too.
ALTER TABLE rollup_mark_rows ADD COLUMN IF NOT EXISTS hours_until DateTime('UTC');
