-- What the watcher has judged, and since when it has had each rule, as JSON in one row.
CREATE TABLE IF NOT EXISTS place_rows (written_at DateTime64(3, 'UTC'), place String)
ENGINE = ReplacingMergeTree(written_at)
ORDER BY tuple()
SETTINGS {{durable}};

-- The withdrawals of the paymasters that were watched before are judged from when the last watcher stopped.
INSERT INTO place_rows
SELECT toDateTime64(0, 3, 'UTC'), concat('{"rules":[', arrayStringConcat(groupArray(concat(
    '{"chain_id":', JSONExtractRaw(p, 'chain_id'), ',"paymaster":', JSONExtractRaw(p, 'paymaster'),
    ',"name":"withdrawals","since":', toString(assumeNotNull((SELECT toUInt32(max(renewed_at)) FROM lease_rows))), '}')), ','), ']}')
FROM policy_rows FINAL
ARRAY JOIN JSONExtractArrayRaw(policies) AS p
WHERE (SELECT count() FROM lease_rows) > 0
HAVING count() > 0;

ALTER TABLE claim_rows ADD INDEX IF NOT EXISTS by_end to_time TYPE minmax GRANULARITY 1;

-- The stamps order the messages, since fired_at and resolved_at are what the host's clock said.
-- event_day is set, in days since 1970, for an alert on something that was over when it fired.
ALTER TABLE alert_rows
    ADD COLUMN IF NOT EXISTS fired_stamp    DateTime64(3, 'UTC') DEFAULT fired_at,
    ADD COLUMN IF NOT EXISTS resolved_stamp DateTime64(3, 'UTC') DEFAULT ifNull(resolved_at, fired_at),
    ADD COLUMN IF NOT EXISTS event_day      UInt32 DEFAULT if(kind IN ('withdrawal', 'stake-unlock'), toUInt32(toDate(fired_at)), 0);

-- A delivery is remembered for as long as its alert, so that no clock can make it due again.
-- This TTL matches no row. REMOVE TTL would fail if it ran twice.
ALTER TABLE delivery_rows MODIFY TTL written_at + INTERVAL 7 DAY DELETE WHERE event = '' SETTINGS materialize_ttl_after_modify = 0;

-- These resolutions were no longer due, and their records may have expired.
INSERT INTO delivery_rows (channel, event)
SELECT channel, id || '-resolved'
FROM alert_rows FINAL
ARRAY JOIN arrayDistinct(arrayConcat(channels, (SELECT groupUniqArray(d.channel) FROM delivery_rows AS d))) AS channel
WHERE resolved_at <= now() - INTERVAL 3 DAY;

-- found_at is now a stamp, which only orders the rows.
ALTER TABLE suspect_rows ADD COLUMN IF NOT EXISTS began_at DateTime64(3, 'UTC') DEFAULT found_at;
