-- The active watcher's policies, as one row so that they change at once.
CREATE TABLE IF NOT EXISTS policy_rows
(
    written_at DateTime64(3, 'UTC') DEFAULT now64(3),
    policies   String
)
ENGINE = ReplacingMergeTree(written_at)
ORDER BY tuple()
SETTINGS {{durable}};

-- Of the watchers whose lease has not run out, the one that has held it longest is active.
CREATE TABLE IF NOT EXISTS lease_rows
(
    holder     UInt64,
    since      DateTime64(3, 'UTC'),
    renewed_at DateTime64(3, 'UTC'),
    expires_at DateTime64(3, 'UTC')
)
ENGINE = ReplacingMergeTree(renewed_at)
ORDER BY holder
SETTINGS old_parts_lifetime = 30;

CREATE TABLE IF NOT EXISTS alert_rows
(
    id                String,
    chain_id          UInt64,
    paymaster         String,
    entry_point       String,
    kind              LowCardinality(String),
    subject           String,
    message           String,
    fired_at          DateTime64(3, 'UTC'),
    resolved_at       Nullable(DateTime64(3, 'UTC')),
    channels          Array(String),
    resolved          UInt8 DEFAULT resolved_at IS NOT NULL
)
ENGINE = ReplacingMergeTree(resolved)
ORDER BY id
SETTINGS {{durable}};

-- The firings and resolutions that a channel has taken.
CREATE TABLE IF NOT EXISTS delivery_rows (channel String, event String, written_at DateTime('UTC') DEFAULT now())
ENGINE = ReplacingMergeTree
ORDER BY (channel, event)
TTL written_at + INTERVAL 7 DAY
SETTINGS {{durable}};
