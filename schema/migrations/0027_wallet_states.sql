-- What each wallet's events and look-up add up to, before the user's labels. The sink folds them.
-- The version is the sum of theirs, so the fold that saw most wins.
CREATE TABLE IF NOT EXISTS wallet_rows
(
    wallet         String CODEC(ZSTD),
    chain_id       UInt64 CODEC(ZSTD),
    id             UInt64 DEFAULT sipHash64(chain_id, wallet),
    version        UInt128 CODEC(ZSTD),
    deleted        UInt8,
    kind           LowCardinality(String),
    factory        LowCardinality(String),
    implementation LowCardinality(String),
    delegate       LowCardinality(String),
    has_changes    Bool,
    owners         Array(String) CODEC(ZSTD),
    threshold      UInt64 CODEC(ZSTD),
    custody        LowCardinality(String),
    modules        Array(String) CODEC(ZSTD),
    guardians      Array(String) CODEC(ZSTD),
    PROJECTION by_id (SELECT id, chain_id, version, kind, factory, implementation, delegate ORDER BY id)
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (wallet, chain_id)
SETTINGS index_granularity = 1024, deduplicate_merge_projection_mode = 'rebuild', {{durable}};

-- Each wallet's earliest operation, and its earliest that deploys it. The low half of the rank is higher for an
-- earlier place, so the sink adds rows without reading any. The high half is 0 unless the wallet is in mended_rows.
CREATE TABLE IF NOT EXISTS earliest_rows
(
    deploys  Bool,
    chain_id UInt64 EPHEMERAL,
    wallet   String EPHEMERAL,
    id       UInt64 DEFAULT sipHash64(chain_id, wallet),
    rank     UInt256 CODEC(ZSTD),
    factory  LowCardinality(String)
)
ENGINE = ReplacingMergeTree(rank)
ORDER BY (deploys, id)
SETTINGS index_granularity = 1024, {{durable}};

-- The wallets whose earliest operation was once taken back.
CREATE TABLE IF NOT EXISTS mended_rows (wallet String CODEC(ZSTD), chain_id UInt64)
ENGINE = ReplacingMergeTree
ORDER BY (wallet, chain_id)
SETTINGS {{durable}};

-- A backfill's wallets are spread over the whole table, and a number is ten times as quick to read as an address.
ALTER TABLE wallet_event_rows ADD COLUMN IF NOT EXISTS wallet_hash UInt32 MATERIALIZED toUInt32(sipHash64(wallet));

ALTER TABLE wallet_event_rows MATERIALIZE COLUMN wallet_hash
SETTINGS alter_sync = 0;

-- A power cut must not keep a wallet's state and lose the look-up that it rests on.
ALTER TABLE wallet_lookup_rows MODIFY SETTING fsync_after_insert = 1, fsync_part_directory = 1;

-- These make up for the new tables' disk.
ALTER TABLE sender_rows
    MODIFY COLUMN block_time CODEC(ZSTD), MODIFY COLUMN block_number CODEC(T64, ZSTD), MODIFY COLUMN version CODEC(ZSTD);

-- The wallets that were stored before, by the start of their addresses. The sink fills them in, piece by piece.
CREATE TABLE IF NOT EXISTS unfilled_rows (prefix String, done UInt8)
ENGINE = ReplacingMergeTree(done)
ORDER BY prefix
SETTINGS {{durable}};

INSERT INTO unfilled_rows (prefix)
WITH
    assumeNotNull((SELECT count() FROM sender_rows) + (SELECT count() FROM wallet_event_rows)
        + (SELECT count() FROM wallet_lookup_rows)) AS stored,
    toUInt8(ceil(log2(greatest(stored / 1000000, 1)) / 4)) AS digits
SELECT '0x' || right(leftPad(lower(hex(arrayJoin(range(toUInt32(exp2(4 * digits)))))), 8, '0'), digits)
WHERE stored > 0;
