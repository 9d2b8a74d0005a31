-- The EntryPoints' deposit and stake events. For a deposit, value is the new
-- balance with the bundle's outstanding prefunds added back, or NULL if those
-- are unknown. For a stake it is the new stake, and for an unlock nothing.
CREATE TABLE IF NOT EXISTS deposit_rows
(
    chain_id         UInt64 CODEC(ZSTD),
    block_time       DateTime('UTC') CODEC(Delta, ZSTD),
    block_number     UInt64 CODEC(Delta, ZSTD),
    position         UInt64 CODEC(ZSTD),
    version          UInt64,
    deleted          UInt8,
    final            Bool,
    transaction_hash String CODEC(ZSTD),
    log_index        UInt32,
    entry_point      LowCardinality(String),
    account          String CODEC(ZSTD),
    kind             LowCardinality(String),
    value            Nullable(UInt256),
    recipient        Nullable(String),
    seconds          Nullable(UInt64),
    INDEX by_account account TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, {{durable}};

-- What an EntryPoint itself said of a deposit at the end of a block.
CREATE TABLE IF NOT EXISTS balance_rows
(
    chain_id     UInt64,
    account      LowCardinality(String),
    entry_point  LowCardinality(String),
    block_number UInt64 CODEC(Delta, ZSTD),
    block_time   DateTime('UTC') CODEC(Delta, ZSTD),
    version      UInt64,
    deleted      UInt8,
    deposit      UInt256,
    stake        Nullable(UInt256),
    unlocks_at   Nullable(UInt64)
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (chain_id, account, entry_point, block_number)
SETTINGS old_parts_lifetime = 60;
