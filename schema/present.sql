-- Code generated from migrations 1 to 31 by go generate. DO NOT EDIT.

CREATE TABLE IF NOT EXISTS alert_rows
(
    `id` String,
    `chain_id` UInt64,
    `paymaster` String,
    `entry_point` String,
    `kind` LowCardinality(String),
    `subject` String,
    `message` String,
    `fired_at` DateTime64(3, 'UTC'),
    `resolved_at` Nullable(DateTime64(3, 'UTC')),
    `channels` Array(String),
    `resolved` UInt8 DEFAULT resolved_at IS NOT NULL,
    `severity` LowCardinality(String) DEFAULT if((kind IN ('low-balance', 'cap-passed', 'stake-unlock', 'behind')), 'critical', 'warning'),
    `fired_stamp` DateTime64(3, 'UTC') DEFAULT fired_at,
    `resolved_stamp` DateTime64(3, 'UTC') DEFAULT ifNull(resolved_at, fired_at),
    `event_day` UInt32 DEFAULT if((kind IN ('withdrawal', 'stake-unlock')), toUInt32(toDate(fired_at)), 0),
    `project` String DEFAULT if(startsWith(kind, 'cap-'), extract(replaceRegexpOne(subject, ' [0-9]+-[0-9-]+$', ''), ' of (.*)'), '')
)
ENGINE = ReplacingMergeTree(resolved)
ORDER BY id
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS amendment_rows
(
    `chain_id` UInt64,
    `from_block` UInt64,
    `to_block` UInt64,
    `version` UInt64,
    `kind` Enum8('reorg' = 1, 'rewrite' = 2, 'addition' = 3),
    `ahead` Int64,
    `written_at` DateTime64(3, 'UTC') DEFAULT now64(3) + toIntervalMillisecond(ahead)
)
ENGINE = MergeTree
ORDER BY (chain_id, written_at)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS authorization_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `authority` Nullable(String) CODEC(ZSTD(1)),
    `delegate` LowCardinality(Nullable(String)),
    `nonce` Nullable(UInt64) CODEC(ZSTD(1)),
    `relayer` Nullable(String) CODEC(ZSTD(1)),
    `effect` LowCardinality(String),
    INDEX by_authority authority TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS balance_rows
(
    `chain_id` UInt64,
    `account` LowCardinality(String),
    `entry_point` LowCardinality(String),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `deposit` UInt256,
    `stake` Nullable(UInt256),
    `unlocks_at` Nullable(UInt64),
    `ahead` Nullable(Int64),
    `written_at` DateTime64(3, 'UTC') DEFAULT ifNull(now64(3) + toIntervalMillisecond(ahead), toDateTime64(0, 3)) CODEC(ZSTD(1)),
    INDEX by_block (chain_id, block_number) TYPE minmax GRANULARITY 1,
    INDEX by_version version TYPE minmax GRANULARITY 1,
    INDEX by_written_at written_at TYPE minmax GRANULARITY 1,
    INDEX by_time block_time TYPE minmax GRANULARITY 1,
    PROJECTION by_deposit
    (
        SELECT
            chain_id,
            account,
            entry_point,
            max(block_number),
            max(version),
            argMax((block_time, deposit, stake, unlocks_at, deleted), bitShiftLeft(toUInt128(block_number), 64) + version)
        GROUP BY
            chain_id,
            account,
            entry_point
    ),
    PROJECTION by_hour
    (
        SELECT
            chain_id,
            toStartOfHour(block_time),
            max(block_time),
            min(version),
            max(version)
        GROUP BY
            chain_id,
            toStartOfHour(block_time)
    )
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (chain_id, account, entry_point, block_number)
SETTINGS old_parts_lifetime = 60, index_granularity = 8192, deduplicate_merge_projection_mode = 'rebuild';

CREATE TABLE IF NOT EXISTS billed_rows
(
    `closing` UInt64 CODEC(ZSTD(1)),
    `project` LowCardinality(String),
    `paymaster` LowCardinality(String),
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `user_op_hash` String CODEC(ZSTD(1)),
    `sender` String CODEC(ZSTD(1)),
    `success` Bool,
    `payment_type` LowCardinality(String),
    `actual_gas_cost` UInt256 CODEC(ZSTD(1)),
    `usd_price` Nullable(Decimal(38, 12)) CODEC(ZSTD(1)),
    `exact_usd` Nullable(Decimal(76, 30)) CODEC(ZSTD(1)),
    `markup` Decimal(18, 8) CODEC(ZSTD(1))
)
ENGINE = ReplacingMergeTree
ORDER BY (closing, project, block_time, chain_id, block_number, position)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS bundle_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `entry_point` LowCardinality(String),
    `bundler` LowCardinality(Nullable(String)),
    `beneficiary` LowCardinality(Nullable(String)),
    `operations` UInt32,
    `revenue` UInt256,
    `cost` Nullable(UInt256),
    `gas_used` Nullable(UInt64),
    `l1_fee` Nullable(UInt256),
    `operator_fee` Nullable(UInt256),
    `reverted` Bool,
    `reason_source` LowCardinality(Nullable(String)),
    `code` LowCardinality(Nullable(String)),
    `message` Nullable(String),
    `cause` LowCardinality(Nullable(String)),
    `fixer` LowCardinality(Nullable(String)),
    `operation_index` Nullable(UInt32),
    `sender` Nullable(String),
    `paymaster` LowCardinality(Nullable(String)),
    `refused_hashes` Array(String),
    `refused_senders` Array(String),
    `refused_paymasters` Array(LowCardinality(String)),
    INDEX by_transaction transaction_hash TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS charged_rows
(
    `chain_id` UInt64,
    `paymaster` String,
    `entry_point` String,
    `last_day` Date
)
ENGINE = ReplacingMergeTree(last_day)
ORDER BY (chain_id, paymaster, entry_point)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS claim_rows
(
    `chain_id` UInt64,
    `from_block` UInt64,
    `to_block` UInt64,
    `version` UInt64,
    `attempt` UInt64,
    `state` Enum8('writing' = 1, 'stored' = 2, 'replaced' = 3),
    `scope` LowCardinality(String),
    `parent_hash` FixedString(32),
    `last_hash` FixedString(32),
    `from_time` DateTime('UTC'),
    `to_time` DateTime('UTC'),
    `final` Bool,
    `retracted` Bool,
    `written_at` DateTime64(3, 'UTC') DEFAULT now64(3) + toIntervalMillisecond(ahead),
    `rank` UInt8 DEFAULT toUInt8(state),
    `stored_at` DateTime64(3, 'UTC') DEFAULT written_at,
    `piece_ends` Array(UInt64) CODEC(Delta(8), ZSTD(1)),
    `piece_versions` Array(UInt64) CODEC(Delta(8), ZSTD(1)),
    `piece_from_times` Array(UInt32) CODEC(Delta(4), ZSTD(1)),
    `piece_to_times` Array(UInt32) CODEC(Delta(4), ZSTD(1)),
    `piece_hashes` String,
    `rowless` Bool,
    `ahead` Int64,
    `row_count` UInt64,
    INDEX by_written_at written_at TYPE minmax GRANULARITY 1,
    INDEX by_end to_time TYPE minmax GRANULARITY 1
)
ENGINE = ReplacingMergeTree(rank)
ORDER BY (chain_id, to_block, from_block, version, attempt)
TTL toDateTime(written_at - toIntervalMillisecond(ahead)) + toIntervalDay(1) WHERE state = 'replaced'
SETTINGS index_granularity = 1024, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS clock_rows
(
    `ahead` Int64
)
ENGINE = ReplacingMergeTree(ahead)
ORDER BY tuple()
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS closing_rows
(
    `month` Date,
    `paymaster` String,
    `stamp` DateTime64(3, 'UTC'),
    `action` Enum8('closed' = 1, 'reopened' = 2),
    `reason` String,
    `closing` UInt64,
    `watched` Array(String),
    `statement` String CODEC(ZSTD(1))
)
ENGINE = MergeTree
ORDER BY (month, paymaster, stamp)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS daily_bundle_rows
(
    `day` Date,
    `chain_id` UInt64,
    `computed_at` DateTime64(3, 'UTC'),
    `sums` Array(Tuple(
        bundler String,
        reverted Bool,
        bundles UInt64,
        operations UInt64,
        revenue UInt256,
        cost Nullable(UInt256)))
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (day, chain_id)
SETTINGS index_granularity = 256, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS daily_rows
(
    `dimension` LowCardinality(String),
    `day` Date,
    `chain_id` UInt64,
    `computed_at` DateTime64(3, 'UTC'),
    `keys` Array(String),
    `each_operations` Array(UInt64),
    `each_failed_operations` Array(UInt64),
    `each_sponsored_operations` Array(UInt64),
    `each_token_operations` Array(UInt64),
    `each_deployments` Array(UInt64),
    `each_active_wallets` Array(UInt64),
    `each_gas_cost` Array(UInt256),
    `each_spend` Array(UInt256),
    `each_failed_spend` Array(UInt256),
    `each_spend_usd` Array(Nullable(Float64)),
    `each_unpriced_spend` Array(UInt256),
    `each_unpriced_operations` Array(UInt64),
    `each_wallets` Array(Array(UInt64)) CODEC(NONE),
    `each_new_wallets` Array(Array(UInt64)) CODEC(NONE),
    `each_undecided_wallets` Array(Array(UInt64)) DEFAULT arrayMap(k -> emptyArrayUInt64(), keys) CODEC(NONE)
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (dimension, day, chain_id)
SETTINGS index_granularity = 32, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS delivery_rows
(
    `channel` String,
    `event` String,
    `written_at` DateTime('UTC') DEFAULT now()
)
ENGINE = ReplacingMergeTree
ORDER BY (channel, event)
TTL written_at + toIntervalDay(7) WHERE event = ''
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS deposit_day_rows
(
    `computed_at` DateTime64(3, 'UTC'),
    `chain_id` UInt64,
    `day` Date,
    `was_dropped` Bool,
    `from_block` UInt64,
    `to_block` UInt64,
    `each_account` Array(LowCardinality(String)),
    `each_entry_point` Array(LowCardinality(String)),
    `each_block_number` Array(UInt64),
    `each_block_time` Array(DateTime('UTC')),
    `each_position` Array(UInt64),
    `each_first_block` Array(UInt64),
    `each_paid` Array(Int256),
    `each_operations` Array(UInt64),
    `each_charges` Array(UInt32),
    `each_observations` Array(UInt32),
    `each_stated` Array(Int256),
    `each_first_anchor` Array(UInt64),
    `each_last_anchor` Array(UInt64)
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (chain_id, day)
SETTINGS index_granularity = 32, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS deposit_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `entry_point` LowCardinality(String),
    `account` String CODEC(ZSTD(1)),
    `kind` LowCardinality(String),
    `value` Nullable(UInt256),
    `recipient` Nullable(String),
    `seconds` Nullable(UInt64),
    INDEX by_time block_time TYPE minmax GRANULARITY 8
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (account, chain_id, block_time, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS dropped_charge_rows
(
    `attempt` UInt64,
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `entry_point` LowCardinality(String),
    `account` String CODEC(ZSTD(1)),
    `sponsored` Bool,
    `operations` UInt64 CODEC(ZSTD(1)),
    `cost` UInt256 CODEC(ZSTD(1))
)
ENGINE = MergeTree
PARTITION BY attempt
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS dropped_rows
(
    `kind` LowCardinality(String),
    `dropped_before` DateTime('UTC'),
    `first_kept` Map(UInt64, UInt64),
    `attempt` UInt64,
    `written_at` DateTime64(6, 'UTC') DEFAULT now64(6)
)
ENGINE = MergeTree
ORDER BY (kind, dropped_before)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS earliest_rows
(
    `deploys` Bool,
    `chain_id` UInt64 EPHEMERAL,
    `wallet` String EPHEMERAL,
    `id` UInt64 DEFAULT sipHash64(chain_id, wallet),
    `rank` UInt256 CODEC(ZSTD(1)),
    `factory` LowCardinality(String)
)
ENGINE = ReplacingMergeTree(rank)
ORDER BY (deploys, id)
SETTINGS index_granularity = 1024, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS event_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `user_op_hash` Nullable(String) CODEC(ZSTD(1)),
    `address` LowCardinality(String),
    `of_paymaster` Bool,
    `name` LowCardinality(Nullable(String)),
    `arguments` Nullable(String),
    `topics` String,
    `data` String,
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 1
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS feed_price_rows
(
    `chain_id` UInt64,
    `feed` LowCardinality(String),
    `phase` UInt16,
    `round` UInt64,
    `version` UInt64,
    `valid_from` DateTime('UTC'),
    `valid_until` DateTime('UTC'),
    `usd` Decimal(38, 12),
    `written_at` DateTime64(3, 'UTC') DEFAULT now64(3) + toIntervalMillisecond(ahead),
    `ahead` Int64,
    INDEX by_written_at written_at TYPE minmax GRANULARITY 1,
    INDEX by_end valid_until TYPE minmax GRANULARITY 1,
    PROJECTION last_read
    (
        SELECT
            chain_id,
            argMax(feed, version)
        GROUP BY chain_id
    )
)
ENGINE = ReplacingMergeTree(version)
ORDER BY (chain_id, feed, phase, round)
SETTINGS index_granularity = 1024, old_parts_lifetime = 60, deduplicate_merge_projection_mode = 'rebuild';

CREATE TABLE IF NOT EXISTS file_price_rows
(
    `generation` Int64,
    `digest` LowCardinality(String),
    `coin` LowCardinality(String),
    `valid_from` DateTime('UTC'),
    `valid_until` DateTime('UTC'),
    `usd` Decimal(38, 12),
    `written_at` DateTime64(3, 'UTC') DEFAULT fromUnixTimestamp64Milli(generation)
)
ENGINE = ReplacingMergeTree
PARTITION BY generation
ORDER BY (coin, valid_from)
SETTINGS index_granularity = 8192;

CREATE TABLE IF NOT EXISTS final_rows
(
    `chain_id` UInt64,
    `read_at` DateTime64(3, 'UTC'),
    `version` UInt64,
    `from_blocks` Array(UInt64),
    `to_blocks` Array(UInt64)
)
ENGINE = ReplacingMergeTree(read_at)
ORDER BY chain_id
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS hash_rows
(
    `suffix` UInt64 CODEC(NONE),
    `block_time` DateTime('UTC') CODEC(NONE)
)
ENGINE = ReplacingMergeTree
ORDER BY (suffix, block_time)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS hourly_rows
(
    `dimension` LowCardinality(String),
    `hour` DateTime('UTC'),
    `chain_id` UInt64,
    `computed_at` DateTime64(3, 'UTC'),
    `keys` Array(String),
    `each_operations` Array(UInt64),
    `each_failed_operations` Array(UInt64),
    `each_sponsored_operations` Array(UInt64),
    `each_deployments` Array(UInt64),
    `each_gas_cost` Array(UInt256),
    `each_spend` Array(UInt256),
    `each_failed_spend` Array(UInt256),
    `each_spend_usd` Array(Nullable(Float64)),
    `each_unpriced_spend` Array(UInt256),
    `each_unpriced_operations` Array(UInt64),
    `each_wallets` Array(Array(UInt64)) CODEC(NONE),
    `each_new_wallets` Array(Array(UInt64)) CODEC(NONE),
    `each_first_time` Array(DateTime('UTC')),
    `each_undecided_wallets` Array(Array(UInt64)) DEFAULT arrayMap(k -> emptyArrayUInt64(), keys) CODEC(NONE)
)
ENGINE = ReplacingMergeTree(computed_at)
ORDER BY (dimension, hour, chain_id)
TTL hour + toIntervalDay(11) WHERE dimension = ''
SETTINGS index_granularity = 256, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS label_rows
(
    `generation` Int64,
    `digest` LowCardinality(String),
    `chain_id` UInt64,
    `address` String,
    `name` String,
    `role` LowCardinality(String),
    `wallet_kind` LowCardinality(String),
    `overrides_kind` Bool DEFAULT false,
    `built_in` Bool,
    `company` LowCardinality(String)
)
ENGINE = ReplacingMergeTree
PARTITION BY generation
ORDER BY (address, chain_id)
SETTINGS index_granularity = 8192;

CREATE TABLE IF NOT EXISTS lease_rows
(
    `holder` UInt64,
    `since` DateTime64(3, 'UTC'),
    `renewed_at` DateTime64(3, 'UTC'),
    `expires_at` DateTime64(3, 'UTC'),
    `role` String DEFAULT 'watch'
)
ENGINE = ReplacingMergeTree(renewed_at)
ORDER BY holder
SETTINGS old_parts_lifetime = 30, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS mended_rows
(
    `wallet` String CODEC(ZSTD(1)),
    `chain_id` UInt64
)
ENGINE = ReplacingMergeTree
ORDER BY (wallet, chain_id)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS operation_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `user_op_hash` String CODEC(ZSTD(1)),
    `entry_point` LowCardinality(String),
    `entry_point_version` LowCardinality(String),
    `sender` String CODEC(ZSTD(1)),
    `nonce` UInt256,
    `paymaster` LowCardinality(Nullable(String)),
    `factory` LowCardinality(Nullable(String)),
    `bundler` LowCardinality(Nullable(String)),
    `success` Bool,
    `actual_gas_cost` UInt256,
    `actual_gas_used` UInt256,
    `calldata_source` LowCardinality(String),
    `beneficiary` LowCardinality(Nullable(String)),
    `aggregator` LowCardinality(Nullable(String)),
    `init_code` Nullable(String),
    `call_data` Nullable(String),
    `call_gas_limit` Nullable(UInt256),
    `verification_gas_limit` Nullable(UInt256),
    `pre_verification_gas` Nullable(UInt256),
    `max_fee_per_gas` Nullable(UInt256),
    `max_priority_fee_per_gas` Nullable(UInt256),
    `paymaster_verification_gas_limit` Nullable(UInt256),
    `paymaster_post_op_gas_limit` Nullable(UInt256),
    `paymaster_data` Nullable(String),
    `signature` Nullable(String),
    `hash_verified` Bool,
    `payment_type` LowCardinality(String),
    `token` LowCardinality(Nullable(String)),
    `token_amount` Nullable(UInt256),
    `failure_kind` LowCardinality(Nullable(String)),
    `revert_message` Nullable(String),
    `revert_data` Nullable(String),
    `calls_status` LowCardinality(Nullable(String)),
    `app` Nullable(String),
    `method` LowCardinality(Nullable(String)),
    `call_targets` Array(String),
    `call_values` Array(FixedString(32)),
    `call_inputs` Array(String),
    `call_delegates` Array(Bool),
    `call_methods` Array(String),
    `call_arguments` Array(String),
    `log_indexes` Array(UInt32),
    `created_contracts` Array(String),
    `builder_codes` Array(LowCardinality(String)),
    `call_batchers` Array(LowCardinality(String)),
    `gate_project` LowCardinality(Nullable(String)),
    `base_fee` Nullable(UInt256) CODEC(ZSTD(1)),
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_transaction transaction_hash TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_sender sender TYPE bloom_filter(0.001) GRANULARITY 2,
    INDEX by_block block_number TYPE minmax GRANULARITY 1,
    INDEX by_version version TYPE minmax GRANULARITY 1,
    INDEX by_source calldata_source TYPE set(16) GRANULARITY 4,
    INDEX by_target call_targets TYPE bloom_filter(0.01) GRANULARITY 8,
    INDEX by_app app TYPE bloom_filter(0.01) GRANULARITY 8,
    INDEX by_paymaster paymaster TYPE bloom_filter(0.01) GRANULARITY 8
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position)
SETTINGS index_granularity = 1024, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS place_rows
(
    `written_at` DateTime64(3, 'UTC'),
    `place` String
)
ENGINE = ReplacingMergeTree(written_at)
ORDER BY tuple()
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS policy_rows
(
    `written_at` DateTime64(3, 'UTC') DEFAULT now64(3),
    `policies` String
)
ENGINE = ReplacingMergeTree(written_at)
ORDER BY tuple()
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS project_rows
(
    `written_at` DateTime64(6, 'UTC') DEFAULT now64(6),
    `projects` String
)
ENGINE = ReplacingMergeTree(written_at)
ORDER BY tuple()
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS raw_block_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `data` String CODEC(ZSTD(1))
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number)
SETTINGS index_granularity = 512, min_parts_to_merge_at_once = 30, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS rollup_mark_rows
(
    `written_before` DateTime64(3, 'UTC'),
    `hours_until` DateTime('UTC'),
    `hours_from` DateTime('UTC') DEFAULT 4102444800
)
ENGINE = ReplacingMergeTree(written_before)
ORDER BY tuple()
SETTINGS old_parts_lifetime = 60, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS schema_rows
(
    `format` UInt32,
    `views` String,
    `applied_at` DateTime64(3, 'UTC') DEFAULT now64(3)
)
ENGINE = MergeTree
ORDER BY format
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS sender_rows
(
    `sender` String CODEC(ZSTD(1)),
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(ZSTD(1)),
    `block_number` UInt64 CODEC(T64, ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64 CODEC(ZSTD(1)),
    `deleted` UInt8,
    `factory` LowCardinality(Nullable(String)),
    INDEX by_time block_time TYPE minmax GRANULARITY 64
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (sender, chain_id, block_time, block_number, position)
SETTINGS index_granularity = 512, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS silence_rows
(
    `id` String,
    `kind` String,
    `paymaster` String,
    `project` String,
    `chain_id` UInt64,
    `comment` String,
    `starts_at` DateTime64(3, 'UTC'),
    `ends_at` DateTime64(3, 'UTC'),
    `ended` UInt8
)
ENGINE = ReplacingMergeTree(ended)
ORDER BY id
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS status_rows
(
    `chain_id` UInt64,
    `reported_at` Int64,
    `status` String
)
ENGINE = ReplacingMergeTree(reported_at)
ORDER BY chain_id
SETTINGS old_parts_lifetime = 30, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS stream_rows
(
    `name` String,
    `moves` UInt64,
    `steps` UInt64,
    `cursor` String,
    `failure` String,
    `version` UInt128 DEFAULT bitShiftLeft(toUInt128(moves), 64) + steps
)
ENGINE = ReplacingMergeTree(version)
ORDER BY name
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS suspect_rows
(
    `chain_id` UInt64,
    `source` String,
    `found_at` DateTime64(3, 'UTC'),
    `findings` String,
    `began_at` DateTime64(3, 'UTC') DEFAULT found_at
)
ENGINE = ReplacingMergeTree(found_at)
ORDER BY (chain_id, source)
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS token_price_rows
(
    `chain_id` UInt64,
    `token` LowCardinality(String),
    `feed` LowCardinality(String),
    `phase` UInt16,
    `round` UInt64,
    `version` UInt64,
    `valid_from` DateTime('UTC'),
    `valid_until` DateTime('UTC'),
    `usd` Decimal(38, 12),
    PROJECTION last_read
    (
        SELECT
            chain_id,
            token,
            argMax(feed, version)
        GROUP BY
            chain_id,
            token
    )
)
ENGINE = ReplacingMergeTree(version)
ORDER BY (chain_id, token, feed, phase, round)
SETTINGS index_granularity = 1024, old_parts_lifetime = 60, deduplicate_merge_projection_mode = 'rebuild';

CREATE TABLE IF NOT EXISTS token_rows
(
    `chain_id` UInt64,
    `address` String CODEC(ZSTD(1)),
    `block_number` UInt64,
    `version` UInt64,
    `deleted` UInt8,
    `symbol` Nullable(String),
    `name` Nullable(String),
    `decimals` Nullable(UInt8)
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (chain_id, address)
SETTINGS index_granularity = 1024, old_parts_lifetime = 60;

CREATE TABLE IF NOT EXISTS transfer_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `item` UInt32,
    `user_op_hash` String CODEC(ZSTD(1)),
    `standard` LowCardinality(String),
    `token` String CODEC(ZSTD(1)),
    `sender` String CODEC(ZSTD(1)),
    `recipient` String CODEC(ZSTD(1)),
    `token_id` Nullable(UInt256),
    `amount` UInt256,
    INDEX by_hash user_op_hash TYPE bloom_filter(0.001) GRANULARITY 1,
    INDEX by_sender sender TYPE bloom_filter(0.005) GRANULARITY 2,
    INDEX by_recipient recipient TYPE bloom_filter(0.005) GRANULARITY 2
)
ENGINE = ReplacingMergeTree(version, deleted)
PARTITION BY toYYYYMM(block_time)
ORDER BY (block_time, chain_id, block_number, position, item)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS unfilled_rows
(
    `prefix` String,
    `done` UInt8
)
ENGINE = ReplacingMergeTree(done)
ORDER BY prefix
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS verdict_rows
(
    `sender` String,
    `chain_id` UInt64,
    `nonce` UInt256,
    `asked_at` DateTime64(3, 'UTC'),
    `valid_until` DateTime('UTC'),
    `entry_point` LowCardinality(String),
    `paymaster` LowCardinality(String),
    `project` LowCardinality(String),
    `is_named` Bool,
    `is_new` Bool,
    `source` LowCardinality(String),
    `dry_run` Bool,
    `allowed` Bool,
    `code` LowCardinality(String),
    `reason` String,
    `most` UInt256
)
ENGINE = MergeTree
PARTITION BY (allowed, toYYYYMM(asked_at))
ORDER BY (sender, chain_id, nonce)
SETTINGS index_granularity = 1024, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS wallet_event_rows
(
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `block_time` DateTime('UTC') CODEC(Delta(4), ZSTD(1)),
    `block_number` UInt64 CODEC(Delta(8), ZSTD(1)),
    `position` UInt64 CODEC(ZSTD(1)),
    `version` UInt64,
    `deleted` UInt8,
    `final` Bool,
    `transaction_hash` String CODEC(ZSTD(1)),
    `log_index` UInt32,
    `user_op_hash` String CODEC(ZSTD(1)),
    `wallet` String CODEC(ZSTD(1)),
    `kind` LowCardinality(String),
    `events` Array(LowCardinality(String)),
    `subjects` Array(String) CODEC(ZSTD(1)),
    `numbers` Array(UInt64),
    `vias` Array(String) DEFAULT arrayMap(e -> '', events) CODEC(ZSTD(1)),
    `wallet_hash` UInt32 MATERIALIZED toUInt32(sipHash64(wallet)),
    `relayer` Nullable(String) CODEC(ZSTD(1)),
    INDEX by_time block_time TYPE minmax GRANULARITY 8,
    INDEX by_version version TYPE minmax GRANULARITY 8,
    INDEX by_owner arrayFilter((s, e) -> (e = 'owner-added'), subjects, events) TYPE bloom_filter(0.001) GRANULARITY 4
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (wallet, chain_id, block_time, block_number, position)
SETTINGS index_granularity = 2048, fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;

CREATE TABLE IF NOT EXISTS wallet_kind_rows
(
    `kind` String
)
ENGINE = ReplacingMergeTree
ORDER BY kind
SETTINGS fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10, index_granularity = 8192;

CREATE TABLE IF NOT EXISTS wallet_lookup_rows
(
    `chain_id` UInt64,
    `wallet` String CODEC(ZSTD(1)),
    `block_number` UInt64,
    `version` UInt64,
    `deleted` UInt8,
    `kind` LowCardinality(String),
    `events` Array(LowCardinality(String)),
    `subjects` Array(String) CODEC(ZSTD(1)),
    `numbers` Array(UInt64),
    `vias` Array(String) DEFAULT arrayMap(e -> '', events) CODEC(ZSTD(1)),
    INDEX by_block (chain_id, block_number) TYPE minmax GRANULARITY 4,
    INDEX by_owner arrayFilter((s, e) -> (e = 'owner-added'), subjects, events) TYPE bloom_filter(0.001) GRANULARITY 4
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (chain_id, wallet)
SETTINGS index_granularity = 2048, old_parts_lifetime = 60, fsync_after_insert = 1, fsync_part_directory = 1;

CREATE TABLE IF NOT EXISTS wallet_rows
(
    `wallet` String CODEC(ZSTD(1)),
    `chain_id` UInt64 CODEC(ZSTD(1)),
    `id` UInt64 DEFAULT sipHash64(chain_id, wallet),
    `version` UInt128 CODEC(ZSTD(1)),
    `deleted` UInt8,
    `kind` LowCardinality(String),
    `factory` LowCardinality(String),
    `implementation` LowCardinality(String),
    `delegate` LowCardinality(String),
    `has_changes` Bool,
    `owners` Array(String) CODEC(ZSTD(1)),
    `threshold` UInt64 CODEC(ZSTD(1)),
    `custody` LowCardinality(String),
    `modules` Array(String) CODEC(ZSTD(1)),
    `guardians` Array(String) CODEC(ZSTD(1)),
    PROJECTION by_id
    (
        SELECT
            id,
            chain_id,
            version,
            kind,
            factory,
            implementation,
            delegate
        ORDER BY id
    )
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (wallet, chain_id)
SETTINGS index_granularity = 1024, deduplicate_merge_projection_mode = 'rebuild', fsync_after_insert = 1, fsync_part_directory = 1, min_rows_to_fsync_after_merge = 1, min_bytes_for_wide_part = 200000000, old_parts_lifetime = 60, merge_selector_base = 10;
