-- A feed's rounds. Each holds from its time until just before valid_until.
CREATE TABLE IF NOT EXISTS feed_price_rows
(
    chain_id    UInt64,
    feed        LowCardinality(String),
    phase       UInt16,
    round       UInt64,
    version     UInt64,
    valid_from  DateTime('UTC'),
    valid_until DateTime('UTC'),
    usd         Decimal(38, 12),
    written_at  DateTime64(3, 'UTC') DEFAULT now64(3),
    INDEX by_written_at written_at TYPE minmax GRANULARITY 1,
    INDEX by_end valid_until TYPE minmax GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version)
ORDER BY (chain_id, feed, phase, round)
SETTINGS index_granularity = 1024, old_parts_lifetime = 60;

-- Each change of the price files writes them all anew, and the latest generation
-- counts. coin is a symbol or a chain id, and empty in the row that marks a generation.
CREATE TABLE IF NOT EXISTS file_price_rows
(
    generation  Int64,
    digest      LowCardinality(String),
    coin        LowCardinality(String),
    valid_from  DateTime('UTC'),
    valid_until DateTime('UTC'),
    usd         Decimal(38, 12),
    written_at  DateTime64(3, 'UTC') DEFAULT now64(3)
)
ENGINE = ReplacingMergeTree
PARTITION BY generation
ORDER BY (coin, valid_from);
