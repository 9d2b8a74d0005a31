-- Every statement may run twice, and in several processes at once.

-- What was written, one row per attempt: first as 'writing', then as 'stored',
-- and as 'replaced' once later claims cover it.
CREATE TABLE IF NOT EXISTS claim_rows
(
    chain_id    UInt64,
    from_block  UInt64,
    to_block    UInt64,
    version     UInt64,
    attempt     UInt64,
    state       Enum8('writing' = 1, 'stored' = 2, 'replaced' = 3),
    scope       LowCardinality(String),
    parent_hash FixedString(32),
    last_hash   FixedString(32),
    from_time   DateTime('UTC'),
    to_time     DateTime('UTC'),
    final       Bool,
    retracted   Bool,
    written_at  DateTime64(3, 'UTC') DEFAULT now64(3),
    rank        UInt8 DEFAULT toUInt8(state),
    INDEX by_written_at written_at TYPE minmax GRANULARITY 1
)
ENGINE = ReplacingMergeTree(rank)
ORDER BY (chain_id, to_block, from_block, version, attempt)
TTL toDateTime(written_at) + INTERVAL 1 DAY DELETE WHERE state = 'replaced'
SETTINGS index_granularity = 1024, {{durable}};

CREATE TABLE IF NOT EXISTS status_rows
(
    chain_id    UInt64,
    reported_at Int64,
    status      String
)
ENGINE = ReplacingMergeTree(reported_at)
ORDER BY chain_id
SETTINGS old_parts_lifetime = 30;

-- Time leads the key so that new rows of all chains follow the old ones, which
-- spares FINAL from merging them.
CREATE TABLE IF NOT EXISTS operation_rows
(
    chain_id                         UInt64 CODEC(ZSTD),
    block_time                       DateTime('UTC') CODEC(Delta, ZSTD),
    block_number                     UInt64 CODEC(Delta, ZSTD),
    position                         UInt64 CODEC(ZSTD),
    version                          UInt64,
    deleted                          UInt8,
    final                            Bool,
    transaction_hash                 String CODEC(ZSTD),
    log_index                        UInt32,
    user_op_hash                     String CODEC(ZSTD),
    entry_point                      LowCardinality(String),
    entry_point_version              LowCardinality(String),
    sender                           String CODEC(ZSTD),
    nonce                            UInt256,
    paymaster                        LowCardinality(Nullable(String)),
    factory                          LowCardinality(Nullable(String)),
    bundler                          LowCardinality(Nullable(String)),
    success                          Bool,
    actual_gas_cost                  UInt256,
    actual_gas_used                  UInt256,
    calldata_source                  LowCardinality(String),
    beneficiary                      LowCardinality(Nullable(String)),
    aggregator                       LowCardinality(Nullable(String)),
    init_code                        Nullable(String),
    call_data                        Nullable(String),
    call_gas_limit                   Nullable(UInt256),
    verification_gas_limit           Nullable(UInt256),
    pre_verification_gas             Nullable(UInt256),
    max_fee_per_gas                  Nullable(UInt256),
    max_priority_fee_per_gas         Nullable(UInt256),
    paymaster_verification_gas_limit Nullable(UInt256),
    paymaster_post_op_gas_limit      Nullable(UInt256),
    paymaster_data                   Nullable(String),
    signature                        Nullable(String),
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_transaction transaction_hash TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_sender sender TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_block block_number TYPE minmax GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 1024, {{durable}};
