-- Each chain's blocks whose claims are final. A row there is final unless it is newer than `version`,
-- so a block that is confirmed need not be written again.
CREATE TABLE IF NOT EXISTS final_rows
(
    chain_id    UInt64,
    read_at     DateTime64(3, 'UTC'),
    version     UInt64,
    from_blocks Array(UInt64),
    to_blocks   Array(UInt64)
)
ENGINE = ReplacingMergeTree(read_at)
ORDER BY chain_id
SETTINGS {{durable}};

-- A claim that is known to have no rows, and so leaves none to delete when it loses.
ALTER TABLE claim_rows ADD COLUMN IF NOT EXISTS rowless Bool;
