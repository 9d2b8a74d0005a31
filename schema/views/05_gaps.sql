-- The operations whose calldata another provider may have, by chain and day.
CREATE OR REPLACE VIEW internal_missing_calldata AS
SELECT chain_id, min(block_number) AS from_block, max(block_number) AS to_block,
    min(block_time) AS from_time, max(block_time) AS to_time, count() AS operations,
    groupUniqArray(ifNull(toString(paymaster), '')) AS paymasters
FROM operation_rows FINAL
WHERE calldata_source IN ('no-trace', 'no-transaction')
GROUP BY chain_id, toDate(block_time);

-- What each ingester last said its chain's totals lack. A report that is old says nothing of the time since.
CREATE OR REPLACE VIEW internal_reported_gaps AS
WITH
    'Tuple(cause String, from UInt64, to UInt64, from_time UInt32, to_time UInt32, '
        || 'paymasters Array(String), problem String)' AS gap_type,
    'Array(' || gap_type || ')' AS gaps_type,
    4294967295 AS for_ever,
    JSONHas(status, 'lacks') AS tells_lacks, -- an earlier release's report does not
    abs(toInt64(now()) - JSONExtractInt(status, 'head_seen_at') / 1000) > 300 AS is_old,
    'blocks {} to {} are suspect, and may lack rows: run `opscope verify --repair`' AS suspect_words
SELECT chain_id, gap.1 AS cause, gap.2 AS from_block, gap.3 AS to_block,
    toDateTime(gap.4, 'UTC') AS from_time,
    toDateTime(if(gap.5 = 0 AND cause = 'suspect', for_ever, gap.5), 'UTC') AS to_time,
    gap.6 AS paymasters, gap.7 AS problem
FROM status_rows FINAL
ARRAY JOIN arrayConcat(
    JSONExtract(status, 'lacks', gaps_type),
    arrayMap(
        s -> CAST(('suspect', s.2, s.3, s.4, s.5, [], format(suspect_words, s.2, s.3)), gap_type),
        JSONExtract(status, 'suspect', gaps_type)),
    arrayFilter(
        s -> NOT tells_lacks OR is_old,
        CAST([(
            if(tells_lacks, 'after-index', 'hole'), JSONExtractUInt(status, 'head') + 1, 0xffffffffffffffff,
            if(tells_lacks, JSONExtractUInt(status, 'head_time'), 0), for_ever, [],
            'no ingester has reported lately: keep opscope running')], gaps_type))) AS gap;

CREATE OR REPLACE VIEW gaps AS
SELECT * FROM internal_reported_gaps
UNION ALL
SELECT chain_id, 'calldata', from_block, to_block, from_time, to_time, paymasters,
    format('operations in blocks {} to {} lack their calldata: '
        || 'run `opscope verify --repair` with a provider that has traces', from_block, to_block)
FROM internal_missing_calldata
UNION ALL
SELECT chain_id, 'dropped', 0, toUInt64(greatest(kept[chain_id], 1) - 1), toDateTime(0, 'UTC'), border - 1, [],
    format('the operations before {} have been dropped (--keep): ask from that day on', toDate(border))
FROM
(
    SELECT max(dropped_before) AS border, maxMap(first_kept) AS kept FROM dropped_rows
    WHERE kind = 'operations' HAVING count() > 0
) AS d
CROSS JOIN (SELECT DISTINCT chain_id FROM status_rows) AS c;
