-- Rules that both the views and the store's queries follow, so that each stands once.
-- A view names one as {{name}} or {{name argument}}, and $1 stands for the argument.
-- The rules that tell a fact of a chain are in chains.go.

-- rule: operations
count()
-- rule: failed_operations
countIf(NOT success)
-- rule: sponsored_operations
countIf(payment_type = 'sponsored')
-- rule: token_operations
countIf(payment_type = 'token')
-- rule: deployments
countIf(factory IS NOT NULL)
-- rule: active_wallets
uniqExact(sender)
-- rule: gas_cost
sum(actual_gas_cost)
-- rule: spend
sumIf(actual_gas_cost, paymaster IS NOT NULL)
-- rule: failed_spend
sumIf(actual_gas_cost, paymaster IS NOT NULL AND NOT success)
-- rule: spend_usd
sum(if(paymaster IS NULL, NULL, cost_usd))
-- rule: unpriced_spend
sumIf(actual_gas_cost, paymaster IS NOT NULL AND cost_usd IS NULL)
-- rule: unpriced_operations
countIf(paymaster IS NOT NULL AND cost_usd IS NULL)

-- rule: touched_by_claims
-- The Unix times from which totals have changed since the moment `mark`.
SELECT toUInt32(from_time) AS touched FROM claim_rows WHERE written_at >= mark AND stored_at >= mark AND to_time > 0
-- rule: touched_by_prices
SELECT toUInt32(valid_from) FROM feed_price_rows WHERE written_at >= mark AND valid_until > valid_from
UNION ALL
SELECT 0 FROM file_price_rows WHERE coin = '' AND written_at >= mark

-- rule: is_final
-- A row is final if it was when it was written, or its claim has been confirmed since.
toBool(final OR arrayExists(
    run -> run.1 = chain_id AND block_number BETWEEN run.2 AND run.3 AND version <= run.4,
    (SELECT groupArrayArray(arrayMap((low, high) -> (chain_id, low, high, version), from_blocks, to_blocks)) FROM final_rows FINAL)))
-- rule: final
{{is_final}} AS final

-- rule: each_call
ARRAY JOIN arrayEnumerate(call_targets) AS n, call_targets AS target, call_values AS big_endian, call_inputs AS input,
    call_delegates AS is_delegate_call, call_methods AS name, call_arguments AS json
-- rule: call_index
toUInt32(n - 1)
-- rule: call_value
reinterpretAsUInt256(reverse(big_endian))
-- rule: selector_of
if(length($1) < 4, NULL, '0x' || lower(hex(substring($1, 1, 4))))

-- rule: each_refusal
-- A bundle that an older decoder has read names only the operation at fault.
(SELECT * FROM bundle_rows FINAL WHERE reverted) AS b ARRAY JOIN range(operations) AS n
-- rule: refused_hash
nullIf(refused_hashes[n + 1], '')
-- rule: refused_party
if(empty(refused_senders), if({{at_fault}}, toString(b.$1), NULL),
    nullIf(toString(refused_$1s[n + 1]), '0x0000000000000000000000000000000000000000'))
-- rule: at_fault
toBool(n = b.operation_index)

-- rule: in_coins
-- A column of wei once more, in whole coins.
toFloat64($1) / {{units_per_coin chain_id}} AS $1_coins

-- rule: price_columns
{{usd_price}},
{{cost_usd}}
-- rule: usd_price
-- A price from the user's files goes before the feed's.
coalesce({{price_by file}}, {{price_by feed}}, {{fixed_price}}) AS usd_price
-- rule: fixed_price
if({{coin_is_dollar o.chain_id}}, 1, NULL)::Nullable(Decimal(38, 12))
-- rule: price_by
if(o.block_time < $1.valid_until, $1.usd, NULL)
-- rule: cost_usd
{{in_dollars o.actual_gas_cost}} AS cost_usd
-- rule: in_dollars
toFloat64($1) / {{units_per_coin o.chain_id}} * toFloat64(usd_price)

-- rule: price_joins
-- The argument narrows the prices, here and in the next two.
{{file_join $1}}
{{feed_join $1}}
-- rule: file_join
ASOF LEFT JOIN (SELECT chain_id AS chain, valid_from, valid_until, usd FROM internal_file_prices WHERE $1) AS file
    ON o.chain_id = file.chain AND o.block_time >= file.valid_from
-- rule: feed_join
-- The latest round counts. Among several chains' rounds of one second, the chain's id decides.
ASOF LEFT JOIN (
    SELECT chain, bitShiftLeft(toUInt64(greatest(valid_from, coin_since)), 32) + toUInt32(chain_id) AS place, valid_until, usd
    {{feed_rounds}} AND $1) AS feed
    ON o.chain_id = feed.chain AND bitShiftLeft(toUInt64(o.block_time) + 1, 32) > feed.place
-- rule: feed_rounds
-- Each round that was read on chain_id, once for each chain that it prices.
FROM feed_price_rows FINAL JOIN internal_feed_chains USING (chain_id, feed)
WHERE valid_until > valid_from AND valid_until > coin_since

-- rule: if_whole
-- True if every operation before this one is stored, and else NULL.
if(arrayExists(gap -> gap.1 = o.chain_id AND gap.2 <= o.block_time, (
    SELECT groupArray((chain_id, from_time)) FROM internal_reported_gaps WHERE cause IN {{causes_of_history}})), NULL, true)
-- rule: causes_of_history
('before-index', 'hole', 'other-paymasters', 'other-entry-points')
-- rule: account
-- What the totals of a row lack. The view defines needed_chains, needed_since, needed_until, needed_paymasters (none
-- for all) and needed_causes: those that count beside the ones of every total. The argument counts the
-- operations that its sums leave out.
arrayDistinct(arrayConcat(if($1 > 0, [format('an amount or a price is unknown for {} of the operations, which the sums leave out: give prices with --prices', $1)], []), arrayMap(gap -> gap.6, arrayFilter(
    gap -> has(needed_chains, gap.1) AND gap.4 < needed_until AND multiIf(
        has(needed_causes, 'history') AND gap.2 IN {{causes_of_history}}, true,
        gap.5 < needed_since, false,
        gap.2 = 'other-paymasters', empty(needed_paymasters) OR NOT hasAll(gap.3, needed_paymasters),
        gap.2 = 'calldata', has(needed_causes, gap.2) AND (empty(needed_paymasters) OR hasAny(gap.3, needed_paymasters)),
        gap.2 NOT IN ('dropped', 'reverted-bundles', 'authorizations', 'safes') OR has(needed_causes, gap.2)),
    (SELECT groupArray((chain_id, cause, paymasters, from_time, to_time, problem)) FROM gaps))))) AS problems,
toBool(empty(problems)) AS complete
-- rule: all_time
-- The needs of totals over all of a chain's history.
[chain_id] AS needed_chains, toDateTime(0) AS needed_since, toDateTime(4294967295) AS needed_until
-- rule: one_day
[chain_id] AS needed_chains, toDateTime(day, 'UTC') AS needed_since, needed_since + 86400 AS needed_until
-- rule: bundle_revenue
sumIf(b.revenue, NOT reverted)
-- rule: bundle_cost
if(countIf(NOT reverted AND b.cost IS NULL) = 0, sumIf(ifNull(b.cost, 0), NOT reverted), NULL)
-- rule: bundle_loss
if(countIf(reverted AND b.cost IS NULL) = 0, sumIf(ifNull(b.cost, 0), reverted), NULL)
-- rule: bundle_profit
toInt256({{bundle_revenue}}) - toInt256({{bundle_cost}}) - toInt256(sumIf(ifNull(b.cost, 0), reverted))

-- rule: sum_if_known
-- A sum that lacks a part would pass for the whole.
if(count($1) = count(), sum($1), NULL)
-- rule: without_amount
countIf(c.amount IS NULL)
-- rule: without_margin
countIf(c.margin_usd IS NULL)

-- rule: short_address
(substring($1, 1, 6) || '…' || substring($1, 39, 4))

-- rule: kept_verdicts
SELECT * FROM verdict_rows WHERE asked_at >= (SELECT max(dropped_before) FROM dropped_rows WHERE kind = 'operations') AND $1
-- rule: verdicts
-- Those that the argument picks, with what became of them.
WITH
    (SELECT maxMap(map(chain_id, toUInt32(to_time))) FROM claim_rows FINAL WHERE state = 'stored' AND NOT retracted) AS reached,
    (SELECT groupArray((chain_id, from_time, to_time)) FROM internal_reported_gaps WHERE cause = 'hole') AS holes,
    allowed AND ifNull(mined_at <= v.valid_until + 60, false) AS is_mined
SELECT asked_at, chain_id, sender, nonce, nullIf(toString(v.entry_point), '') AS entry_point,
    nullIf(toString(v.paymaster), '') AS paymaster, toString(v.project) AS project, toString(v.source) AS source, dry_run, allowed,
    nullIf(toString(v.code), '') AS code, nullIf(v.reason, '') AS reason, most AS max_cost, if(allowed, v.valid_until, NULL) AS valid_until,
    multiIf(NOT allowed, 'refused', is_mined, 'mined', reached[chain_id] <= v.valid_until
        OR arrayExists(hole -> hole.1 = chain_id AND hole.2 <= v.valid_until AND hole.3 >= asked_at, holes), 'open', 'unused') AS outcome,
    if(is_mined, mined_hash, NULL) AS user_op_hash
FROM ({{kept_verdicts $1}}) AS v
LEFT ANY JOIN (
    SELECT chain_id, sender, nonce, toNullable(block_time) AS mined_at, user_op_hash AS mined_hash
    FROM operation_rows FINAL
    WHERE gate_project IS NOT NULL AND sender IN (SELECT sender FROM verdict_rows WHERE allowed AND $1)
        AND block_time >= (SELECT toDateTime(minOrNull(asked_at), 'UTC') - 86400 FROM verdict_rows WHERE allowed AND $1)
) AS m USING (chain_id, sender, nonce)

-- rule: silenced_until
-- The last end of the silences that hold for an alert `a`: now, or when it resolved.
arrayElementOrNull(arrayReverseSort(tupleElement(arrayFilter(
    s -> (s.1 = '' OR s.1 = a.kind) AND (s.2 = '' OR s.2 = a.paymaster) AND (s.3 = '' OR s.3 = a.project)
        AND (s.4 = 0 OR s.4 = a.chain_id) AND s.5 <= ifNull(a.resolved_at, now64(3)) AND ifNull(a.resolved_at, now64(3)) < s.6,
    (SELECT groupArray((kind, paymaster, project, chain_id, starts_at, ends_at)) FROM silence_rows FINAL)), 6)), 1)
