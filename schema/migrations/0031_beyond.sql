ALTER TABLE operation_rows ADD COLUMN IF NOT EXISTS base_fee Nullable(UInt256) CODEC(ZSTD(1));

-- One item for each operation of a bundle that reverted.
ALTER TABLE bundle_rows
    ADD COLUMN IF NOT EXISTS refused_hashes Array(String),
    ADD COLUMN IF NOT EXISTS refused_senders Array(String),
    ADD COLUMN IF NOT EXISTS refused_paymasters Array(LowCardinality(String));

-- Outside an operation the hash is empty, and there is a relayer.
ALTER TABLE wallet_event_rows ADD COLUMN IF NOT EXISTS relayer Nullable(String) CODEC(ZSTD(1));

ALTER TABLE label_rows ADD COLUMN IF NOT EXISTS company LowCardinality(String);

CREATE TABLE IF NOT EXISTS authorization_rows
(
    chain_id         UInt64 CODEC(ZSTD(1)),
    block_time       DateTime('UTC') CODEC(Delta, ZSTD(1)),
    block_number     UInt64 CODEC(Delta, ZSTD(1)),
    position         UInt64 CODEC(ZSTD(1)),
    version          UInt64,
    deleted          UInt8,
    final            Bool,
    transaction_hash String CODEC(ZSTD(1)),
    log_index        UInt32,
    authority        Nullable(String) CODEC(ZSTD(1)),
    delegate         LowCardinality(Nullable(String)),
    nonce            Nullable(UInt64) CODEC(ZSTD(1)),
    relayer          Nullable(String) CODEC(ZSTD(1)),
    effect           LowCardinality(String),
    INDEX by_authority authority TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, {{durable}};
