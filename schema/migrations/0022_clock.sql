-- The database's clock is the server's plus the highest `ahead`, in milliseconds. When the server's clock is put
-- back, a writer raises that, so stamps only go forwards.
CREATE TABLE IF NOT EXISTS clock_rows (ahead Int64)
ENGINE = ReplacingMergeTree(ahead)
ORDER BY tuple()
SETTINGS {{durable}};

-- row_count is how many rows a claim has in all tables, or 0 if that is not known.
ALTER TABLE claim_rows
    ADD COLUMN IF NOT EXISTS ahead     Int64,
    ADD COLUMN IF NOT EXISTS row_count UInt64;
ALTER TABLE claim_rows MODIFY COLUMN written_at DEFAULT now64(3) + toIntervalMillisecond(ahead);
ALTER TABLE claim_rows
    MODIFY TTL toDateTime(written_at - toIntervalMillisecond(ahead)) + INTERVAL 1 DAY DELETE WHERE state = 'replaced'
SETTINGS materialize_ttl_after_modify = 0;

ALTER TABLE feed_price_rows ADD COLUMN IF NOT EXISTS ahead Int64;
ALTER TABLE feed_price_rows MODIFY COLUMN written_at DEFAULT now64(3) + toIntervalMillisecond(ahead);
ALTER TABLE file_price_rows MODIFY COLUMN written_at DEFAULT fromUnixTimestamp64Milli(generation);

-- A TTL goes by the server's clock, and leaves no record. So the rollup removes old hours itself, and its mark
-- tells from which hour on it has them. The first statement lets the second be repeated.
-- This TTL matches no row. REMOVE TTL would fail for the second of two processes that migrate at once.
ALTER TABLE hourly_rows MODIFY TTL hour + INTERVAL 11 DAY DELETE WHERE dimension = ''
SETTINGS materialize_ttl_after_modify = 0;
ALTER TABLE rollup_mark_rows ADD COLUMN IF NOT EXISTS hours_from DateTime('UTC') DEFAULT 4102444800;

ALTER TABLE label_rows ADD COLUMN IF NOT EXISTS built_in Bool;

-- Contracts, other than Safe's MultiSend, to which a delegatecall has handed some of the calls.
ALTER TABLE operation_rows ADD COLUMN IF NOT EXISTS call_batchers Array(LowCardinality(String));
