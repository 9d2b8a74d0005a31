-- The operations again, in the order of their senders.
CREATE TABLE IF NOT EXISTS sender_rows
(
    sender       String CODEC(ZSTD),
    chain_id     UInt64 CODEC(ZSTD),
    block_time   DateTime('UTC'),
    block_number UInt64,
    position     UInt64 CODEC(ZSTD),
    version      UInt64,
    deleted      UInt8,
    factory      LowCardinality(Nullable(String)),
    INDEX by_time block_time TYPE minmax GRANULARITY 64
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (sender, chain_id, block_time, block_number, position)
SETTINGS index_granularity = 512, {{durable}};

-- These two only say where to look, so a row that a reorg has outdated does no harm.

-- The times of the operations and bundles whose hashes end in these eight bytes.
CREATE TABLE IF NOT EXISTS hash_rows (suffix UInt64 CODEC(NONE), block_time DateTime('UTC') CODEC(NONE))
ENGINE = ReplacingMergeTree
ORDER BY (suffix, block_time)
SETTINGS index_granularity = 2048, {{durable}};

-- The last day on which each deposit was charged.
CREATE TABLE IF NOT EXISTS charged_rows (chain_id UInt64, paymaster String, entry_point String, last_day Date)
ENGINE = ReplacingMergeTree(last_day)
ORDER BY (chain_id, paymaster, entry_point)
SETTINGS {{durable}};
