-- What the decoder needs to decode a block again. data is empty if it was not kept.
-- It is large and seldom read, so it is merged seldom too.
CREATE TABLE IF NOT EXISTS raw_block_rows
(
    chain_id     UInt64 CODEC(ZSTD),
    block_time   DateTime('UTC') CODEC(Delta, ZSTD),
    block_number UInt64 CODEC(Delta, ZSTD),
    version      UInt64,
    deleted      UInt8,
    data         String CODEC(ZSTD)
)
ENGINE = ReplacingMergeTree(version, deleted)
ORDER BY (block_time, chain_id, block_number)
SETTINGS index_granularity = 512, min_parts_to_merge_at_once = 30, {{durable}};
