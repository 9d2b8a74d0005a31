-- A day of a chain's paymasters' ledgers, as the rule sums_of_days makes it. The sums lie between the two blocks.
CREATE TABLE IF NOT EXISTS deposit_day_rows
(
    computed_at       DateTime64(3, 'UTC'),
    chain_id          UInt64,
    day               Date,
    was_dropped       Bool,
    from_block        UInt64,
    to_block          UInt64,
    each_account      Array(LowCardinality(String)),
    each_entry_point  Array(LowCardinality(String)),
    each_block_number Array(UInt64),
    each_block_time   Array(DateTime('UTC')),
    each_position     Array(UInt64),
    each_first_block  Array(UInt64),
    each_paid         Array(Int256),
    each_operations   Array(UInt64),
    each_charges      Array(UInt32),
    each_observations Array(UInt32),
    each_stated       Array(Int256),
    each_first_anchor Array(UInt64),
    each_last_anchor  Array(UInt64)
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (chain_id, day)
SETTINGS index_granularity = 32, {{durable}};

-- An observation is stamped, so that the rollup learns which day it changes. Those from before have no `ahead`.
ALTER TABLE balance_rows
    ADD COLUMN IF NOT EXISTS ahead      Nullable(Int64),
    ADD COLUMN IF NOT EXISTS written_at DateTime64(3, 'UTC')
        DEFAULT ifNull(now64(3) + toIntervalMillisecond(ahead), toDateTime64(0, 3)) CODEC(ZSTD),
    ADD INDEX IF NOT EXISTS by_written_at written_at TYPE minmax GRANULARITY 1,
    ADD INDEX IF NOT EXISTS by_time block_time TYPE minmax GRANULARITY 1;
ALTER TABLE balance_rows MATERIALIZE INDEX by_written_at, MATERIALIZE INDEX by_time
SETTINGS alter_sync = 0;

-- After these statements, conversions.go sorts the table by account. Its key then no longer finds a time.
ALTER TABLE deposit_rows ADD INDEX IF NOT EXISTS by_time block_time TYPE minmax GRANULARITY 8;
ALTER TABLE deposit_rows DROP INDEX IF EXISTS by_account;

-- Without its mark, the rollup is made anew.
TRUNCATE TABLE rollup_mark_rows;
