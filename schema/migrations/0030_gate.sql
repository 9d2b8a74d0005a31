-- What the gate has answered. Refusals have partitions of their own, since they are trimmed.
CREATE TABLE IF NOT EXISTS verdict_rows
(
    sender      String,
    chain_id    UInt64,
    nonce       UInt256,
    asked_at    DateTime64(3, 'UTC'),
    valid_until DateTime('UTC'),
    entry_point LowCardinality(String),
    paymaster   LowCardinality(String),
    project     LowCardinality(String),
    is_named    Bool,
    is_new      Bool,
    source      LowCardinality(String),
    dry_run     Bool,
    allowed     Bool,
    code        LowCardinality(String),
    reason      String,
    most        UInt256
)
ENGINE = MergeTree
PARTITION BY (allowed, toYYYYMM(asked_at))
ORDER BY (sender, chain_id, nonce)
SETTINGS index_granularity = 1024, {{durable}};

-- NULL unless the gate has allowed the operation. Then it is the project that was named there, or empty.
ALTER TABLE operation_rows ADD COLUMN IF NOT EXISTS gate_project LowCardinality(Nullable(String));

ALTER TABLE lease_rows ADD COLUMN IF NOT EXISTS role String DEFAULT 'watch';
