-- Few operations lack their calldata, and this finds them without reading the others.
ALTER TABLE operation_rows ADD INDEX IF NOT EXISTS by_source calldata_source TYPE set(16) GRANULARITY 4;
ALTER TABLE operation_rows MATERIALIZE INDEX by_source;

-- The wallets whose earliest stored operation may be their first. Without its mark, the rollup is made anew.
ALTER TABLE daily_rows ADD COLUMN IF NOT EXISTS each_undecided_wallets Array(Array(UInt64)) DEFAULT arrayMap(k -> emptyArrayUInt64(), keys) CODEC(NONE);
ALTER TABLE hourly_rows ADD COLUMN IF NOT EXISTS each_undecided_wallets Array(Array(UInt64)) DEFAULT arrayMap(k -> emptyArrayUInt64(), keys) CODEC(NONE);
TRUNCATE TABLE rollup_mark_rows;

-- The first release stored a policy's caps under a key each, and not as a list.
INSERT INTO policy_rows (written_at, policies)
SELECT written_at + toIntervalMillisecond(1), '[' || arrayStringConcat(arrayMap(
    p -> substring(p, 1, length(p) - 1) || ',"caps":[' || arrayStringConcat(arrayMap(
        per -> '{"per":"' || per || '","unit":"wei","amount":"' || JSONExtractString(p, per) || '"}',
        arrayFilter(per -> toUInt256OrNull(JSONExtractString(p, per)) IS NOT NULL, ['operation', 'wallet-day', 'day', 'month'])), ',') || ']}',
    JSONExtractArrayRaw(policies)), ',') || ']'
FROM policy_rows FINAL
WHERE JSONLength(policies) > 0 AND NOT JSONHas(policies, 1, 'caps');

DROP VIEW IF EXISTS cap_usage;
