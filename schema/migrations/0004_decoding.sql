-- An operation's calls and transfers are arrays in its own row, so that they come and go with it.
ALTER TABLE operation_rows
    ADD COLUMN IF NOT EXISTS hash_verified      Bool,
    ADD COLUMN IF NOT EXISTS payment_type       LowCardinality(String),
    ADD COLUMN IF NOT EXISTS token              LowCardinality(Nullable(String)),
    ADD COLUMN IF NOT EXISTS token_amount       Nullable(UInt256),
    ADD COLUMN IF NOT EXISTS failure_kind       LowCardinality(Nullable(String)),
    ADD COLUMN IF NOT EXISTS revert_message     Nullable(String),
    ADD COLUMN IF NOT EXISTS revert_data        Nullable(String),
    ADD COLUMN IF NOT EXISTS calls_status       LowCardinality(Nullable(String)),
    ADD COLUMN IF NOT EXISTS app                Nullable(String),
    ADD COLUMN IF NOT EXISTS method             LowCardinality(Nullable(String)),
    ADD COLUMN IF NOT EXISTS call_targets       Array(String),
    ADD COLUMN IF NOT EXISTS call_values        Array(FixedString(32)),
    ADD COLUMN IF NOT EXISTS call_inputs        Array(String),
    ADD COLUMN IF NOT EXISTS call_delegates     Array(Bool),
    ADD COLUMN IF NOT EXISTS call_methods       Array(String),
    ADD COLUMN IF NOT EXISTS call_arguments     Array(String),
    ADD COLUMN IF NOT EXISTS log_indexes        Array(UInt32),
    ADD COLUMN IF NOT EXISTS created_contracts  Array(String),
    ADD INDEX IF NOT EXISTS by_version version TYPE minmax GRANULARITY 1;

CREATE TABLE IF NOT EXISTS transfer_rows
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
    item         UInt32,
    user_op_hash String CODEC(ZSTD),
    standard     LowCardinality(String),
    token        String CODEC(ZSTD),
    sender       String CODEC(ZSTD),
    recipient    String CODEC(ZSTD),
    token_id     Nullable(UInt256),
    amount       UInt256,
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position, item)
SETTINGS index_granularity = 2048, {{durable}};

-- Paymasters' own logs, and those that the user's ABIs describe.
CREATE TABLE IF NOT EXISTS event_rows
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
    user_op_hash Nullable(String) CODEC(ZSTD),
    address      LowCardinality(String),
    of_paymaster Bool,
    name         LowCardinality(Nullable(String)),
    arguments    Nullable(String),
    topics       String,
    data         String,
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, {{durable}};

CREATE TABLE IF NOT EXISTS bundle_rows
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
    entry_point     LowCardinality(String),
    bundler         LowCardinality(Nullable(String)),
    beneficiary     LowCardinality(Nullable(String)),
    operations      UInt32,
    revenue         UInt256,
    cost            Nullable(UInt256),
    gas_used        Nullable(UInt64),
    l1_fee          Nullable(UInt256),
    operator_fee    Nullable(UInt256),
    reverted        Bool,
    reason_source   LowCardinality(Nullable(String)),
    code            LowCardinality(Nullable(String)),
    message         Nullable(String),
    cause           LowCardinality(Nullable(String)),
    fixer           LowCardinality(Nullable(String)),
    operation_index Nullable(UInt32),
    sender          Nullable(String),
    paymaster       LowCardinality(Nullable(String)),
    INDEX by_transaction transaction_hash TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, {{durable}};

-- The three arrays of this table and the next are one list of changes.
CREATE TABLE IF NOT EXISTS wallet_event_rows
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
    user_op_hash String CODEC(ZSTD),
    wallet       String CODEC(ZSTD),
    kind         LowCardinality(String),
    events       Array(LowCardinality(String)),
    subjects     Array(String) CODEC(ZSTD),
    numbers      Array(UInt64),
    INDEX by_wallet wallet TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, {{durable}};

CREATE TABLE IF NOT EXISTS wallet_lookup_rows
(
    chain_id     UInt64,
    wallet       String CODEC(ZSTD),
    block_number UInt64,
    version      UInt64,
    deleted      UInt8,
    kind         LowCardinality(String),
    events       Array(LowCardinality(String)),
    subjects     Array(String) CODEC(ZSTD),
    numbers      Array(UInt64)
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (chain_id, wallet)
SETTINGS index_granularity = 2048, old_parts_lifetime = 60;

-- Every wallet kind that was ever written, for user_operations.wallet_kind.
CREATE TABLE IF NOT EXISTS wallet_kind_rows (kind String)
ENGINE = ReplacingMergeTree ORDER BY kind
SETTINGS {{durable}};

-- Each change of the label files writes them all anew, and the latest generation counts.
CREATE TABLE IF NOT EXISTS label_rows
(
    generation  Int64,
    digest      LowCardinality(String),
    chain_id    UInt64,
    address     String,
    name        String,
    role        LowCardinality(String),
    wallet_kind LowCardinality(String)
)
ENGINE = ReplacingMergeTree
PARTITION BY generation
ORDER BY (address, chain_id);
