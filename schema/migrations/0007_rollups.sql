-- One row holds a whole day of one dimension, so that recomputing it replaces
-- it at once, keys that have vanished included. Wallets are 64-bit hashes.
CREATE TABLE IF NOT EXISTS daily_rows
(
    dimension                 LowCardinality(String),
    day                       Date,
    chain_id                  UInt64,
    computed_at               DateTime64(3, 'UTC'),
    keys                      Array(String),
    each_operations           Array(UInt64),
    each_failed_operations    Array(UInt64),
    each_sponsored_operations Array(UInt64),
    each_token_operations     Array(UInt64),
    each_deployments          Array(UInt64),
    each_active_wallets       Array(UInt64),
    each_gas_cost             Array(UInt256),
    each_spend                Array(UInt256),
    each_failed_spend         Array(UInt256),
    each_spend_usd            Array(Nullable(Float64)),
    each_unpriced_spend       Array(UInt256),
    each_unpriced_operations  Array(UInt64),
    each_wallets              Array(Array(UInt64)) CODEC(NONE),
    each_new_wallets          Array(Array(UInt64)) CODEC(NONE)
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (dimension, day, chain_id)
SETTINGS index_granularity = 32, {{durable}};

-- All that was written before this time has been rolled up.
CREATE TABLE IF NOT EXISTS rollup_mark_rows (written_before DateTime64(3, 'UTC'))
ENGINE = ReplacingMergeTree(written_before)
ORDER BY tuple()
SETTINGS old_parts_lifetime = 60;
