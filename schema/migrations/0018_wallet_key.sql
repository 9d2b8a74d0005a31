-- After these statements, conversions.go sorts the table by wallet. Its key then no longer finds a time.
ALTER TABLE wallet_event_rows
    ADD INDEX IF NOT EXISTS by_time block_time TYPE minmax GRANULARITY 8,
    ADD INDEX IF NOT EXISTS by_version version TYPE minmax GRANULARITY 8;

ALTER TABLE wallet_event_rows DROP INDEX IF EXISTS by_wallet;
