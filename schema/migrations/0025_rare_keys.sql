-- These find a rare contract's, paymaster's or wallet's rows without reading the others.
-- Old parts get them in the background, since no answer depends on them.
ALTER TABLE operation_rows
    ADD INDEX IF NOT EXISTS by_target call_targets TYPE bloom_filter(0.01) GRANULARITY 8,
    ADD INDEX IF NOT EXISTS by_app app TYPE bloom_filter(0.01) GRANULARITY 8,
    ADD INDEX IF NOT EXISTS by_paymaster paymaster TYPE bloom_filter(0.01) GRANULARITY 8;
ALTER TABLE operation_rows MATERIALIZE INDEX by_target, MATERIALIZE INDEX by_app, MATERIALIZE INDEX by_paymaster
SETTINGS alter_sync = 0;

ALTER TABLE transfer_rows
    ADD INDEX IF NOT EXISTS by_sender sender TYPE bloom_filter(0.005) GRANULARITY 2,
    ADD INDEX IF NOT EXISTS by_recipient recipient TYPE bloom_filter(0.005) GRANULARITY 2;
ALTER TABLE transfer_rows MATERIALIZE INDEX by_sender, MATERIALIZE INDEX by_recipient
SETTINGS alter_sync = 0;

-- A day's bundles, summed by bundler. Those that reverted, and those whose cost is unknown, have sums of their own.
CREATE TABLE IF NOT EXISTS daily_bundle_rows
(
    day         Date,
    chain_id    UInt64,
    computed_at DateTime64(3, 'UTC'),
    sums        Array(Tuple(
        bundler String, reverted Bool, bundles UInt64, operations UInt64, revenue UInt256, cost Nullable(UInt256)))
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (day, chain_id)
SETTINGS index_granularity = 256, {{durable}};

-- Without its mark, the rollup is made anew.
TRUNCATE TABLE rollup_mark_rows;
