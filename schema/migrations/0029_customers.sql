-- Each closing and reopening of a paymaster's month. The first closing after the last reopening holds.
CREATE TABLE IF NOT EXISTS closing_rows
(
    month     Date,
    paymaster String,
    stamp     DateTime64(3, 'UTC'),
    action    Enum8('closed' = 1, 'reopened' = 2),
    reason    String,
    closing   UInt64,
    watched   Array(String),
    statement String CODEC(ZSTD)
)
ENGINE = MergeTree
ORDER BY (month, paymaster, stamp)
SETTINGS {{durable}};

-- The operations of each closing, as they were billed.
CREATE TABLE IF NOT EXISTS billed_rows
(
    closing         UInt64 CODEC(ZSTD),
    project         LowCardinality(String),
    paymaster       LowCardinality(String),
    chain_id        UInt64 CODEC(ZSTD),
    block_time      DateTime('UTC') CODEC(Delta, ZSTD),
    block_number    UInt64 CODEC(Delta, ZSTD),
    position        UInt64 CODEC(ZSTD),
    user_op_hash    String CODEC(ZSTD),
    sender          String CODEC(ZSTD),
    success         Bool,
    payment_type    LowCardinality(String),
    actual_gas_cost UInt256 CODEC(ZSTD),
    usd_price       Nullable(Decimal(38, 12)) CODEC(ZSTD),
    exact_usd       Nullable(Decimal(76, 30)) CODEC(ZSTD),
    markup          Decimal(18, 8) CODEC(ZSTD)
)
ENGINE = ReplacingMergeTree
ORDER BY (closing, project, block_time, chain_id, block_number, position)
SETTINGS {{durable}};

-- What is empty or 0 matches every alert. A silence is ended by writing it again with an earlier end.
CREATE TABLE IF NOT EXISTS silence_rows
(
    id        String,
    kind      String,
    paymaster String,
    project   String,
    chain_id  UInt64,
    comment   String,
    starts_at DateTime64(3, 'UTC'),
    ends_at   DateTime64(3, 'UTC'),
    ended     UInt8
)
ENGINE = ReplacingMergeTree(ended)
ORDER BY id
SETTINGS {{durable}};

-- Earlier alerts name their project only in a subject such as "day usd of NAME 2025-01-31".
ALTER TABLE alert_rows ADD COLUMN IF NOT EXISTS project String
    DEFAULT if(startsWith(kind, 'cap-'), extract(replaceRegexpOne(subject, ' [0-9]+-[0-9-]+$', ''), ' of (.*)'), '');
