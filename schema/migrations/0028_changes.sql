-- The blocks whose operations changed after they may have been read. A sink writes one after the rows.
-- Cursors count them, so none is ever removed.
CREATE TABLE IF NOT EXISTS amendment_rows
(
    chain_id   UInt64,
    from_block UInt64,
    to_block   UInt64,
    version    UInt64,
    kind       Enum8('reorg' = 1, 'rewrite' = 2, 'addition' = 3),
    ahead      Int64,
    written_at DateTime64(3, 'UTC') DEFAULT now64(3) + toIntervalMillisecond(ahead)
)
ENGINE = MergeTree
ORDER BY (chain_id, written_at)
SETTINGS {{durable}};

-- Each stream's place. A move by its user outranks all that the watcher has written since the last one.
CREATE TABLE IF NOT EXISTS stream_rows
(
    name    String,
    moves   UInt64,
    steps   UInt64,
    cursor  String,
    failure String,
    version UInt128 DEFAULT bitShiftLeft(toUInt128(moves), 64) + steps
)
ENGINE = ReplacingMergeTree(version)
ORDER BY name
SETTINGS {{durable}};
