-- Observations pile up for years, and nearly every reader wants only the newest. The tables' keys cannot
-- find those, so these indexes and projections do. They are built in the background, and change no answer.
ALTER TABLE balance_rows MODIFY SETTING deduplicate_merge_projection_mode = 'rebuild';

ALTER TABLE balance_rows
    ADD INDEX IF NOT EXISTS by_block (chain_id, block_number) TYPE minmax GRANULARITY 1,
    ADD INDEX IF NOT EXISTS by_version version TYPE minmax GRANULARITY 1,
    ADD PROJECTION IF NOT EXISTS by_deposit (
        SELECT chain_id, account, entry_point, max(block_number), max(version),
            argMax((block_time, deposit, stake, unlocks_at, deleted), bitShiftLeft(toUInt128(block_number), 64) + version)
        GROUP BY chain_id, account, entry_point),
    ADD PROJECTION IF NOT EXISTS by_hour (
        SELECT chain_id, toStartOfHour(block_time), max(block_time), min(version), max(version)
        GROUP BY chain_id, toStartOfHour(block_time));

ALTER TABLE balance_rows
    MATERIALIZE INDEX by_block, MATERIALIZE INDEX by_version,
    MATERIALIZE PROJECTION by_deposit, MATERIALIZE PROJECTION by_hour;

ALTER TABLE wallet_lookup_rows ADD INDEX IF NOT EXISTS by_block (chain_id, block_number) TYPE minmax GRANULARITY 4;

ALTER TABLE wallet_lookup_rows MATERIALIZE INDEX by_block;

ALTER TABLE feed_price_rows MODIFY SETTING deduplicate_merge_projection_mode = 'rebuild';

ALTER TABLE feed_price_rows
    ADD PROJECTION IF NOT EXISTS last_read (SELECT chain_id, argMax(feed, version) GROUP BY chain_id);

ALTER TABLE feed_price_rows MATERIALIZE PROJECTION last_read;

ALTER TABLE token_price_rows MODIFY SETTING deduplicate_merge_projection_mode = 'rebuild';

ALTER TABLE token_price_rows
    ADD PROJECTION IF NOT EXISTS last_read (SELECT chain_id, token, argMax(feed, version) GROUP BY chain_id, token);

ALTER TABLE token_price_rows MATERIALIZE PROJECTION last_read;
