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

-- rule: gas_price
-- An operation that used more than its prefund is charged that, and not a price for its gas.
if(ifNull(failure_kind, '') = 'prefund-too-low' OR endsWith(ifNull(revert_message, ''), 'its limits had paid for'), NULL,
    intDiv(actual_gas_cost, greatest(actual_gas_used, 1)))
-- rule: priority_fee_paid
if({{gas_price}} < base_fee, toUInt256(0), toUInt256({{gas_price}} - base_fee))
-- rule: metered_gas
-- Validation, the call, postOp and the penalty, which no log tells apart. An EntryPoint takes no limit over 120 bits.
(toInt128(actual_gas_used) - toInt128(pre_verification_gas))
-- rule: post_op_limit
toInt128(ifNull(paymaster_post_op_gas_limit, 0))
-- rule: penalty_gas_min
-- The penalty is a tenth of what is left of the limits. At most the metered gas less the penalty was used of them,
-- and so it is at least a ninth of the limits less the metered gas. From v0.8 on, postOp's limit counts only if there
-- was a postOp, and 40,000 may be left of each for free.
toUInt256(multiIf(entry_point_version = '0.6', 0, {{gas_price}} IS NULL, NULL,
    entry_point_version = '0.7', intDiv(greatest(0, toInt128(call_gas_limit) + {{post_op_limit}} - {{metered_gas}} - 9), 9),
    call_gas_limit IS NULL, NULL,
    toInt128(call_gas_limit) - {{metered_gas}} > 40000, intDiv(toInt128(call_gas_limit) - {{metered_gas}} - 9, 9), 0))
-- rule: penalty_gas_max
toUInt256(multiIf(entry_point_version = '0.6', 0, {{gas_price}} IS NULL OR call_gas_limit IS NULL, NULL,
    least({{metered_gas}}, intDiv({{penalized toInt128(call_gas_limit)}} + {{penalized_post_op}}, 10))))
-- rule: penalized
if(entry_point_version = '0.7' OR $1 > 40000, $1, 0)
-- rule: penalized_post_op
{{penalized toInt128(ifNull(paymaster_post_op_gas_limit, 0))}}
-- rule: penalty_gas
if({{penalty_gas_min}} * 10 >= {{penalty_gas_max}} * 9, {{penalty_gas_min}}, NULL)
-- rule: pre_verification_cost
pre_verification_gas * {{gas_price}}
-- rule: penalty_cost
if(pre_verification_gas IS NULL, NULL, {{penalty_gas_min}} * {{gas_price}})
-- rule: execution_cost
toUInt256(actual_gas_cost - {{pre_verification_cost}} - {{penalty_cost}})
-- rule: tip_cost
{{priority_fee_paid}} * actual_gas_used

-- rule: inferred_failure
-- For a failure without a reason. No call through a wallet gets by with 10,000 gas, and one that runs out uses nearly
-- all of its limit. v0.6 runs a postOp that has reverted once more, after undoing the call and the log of its reason.
multiIf(ifNull(failure_kind, '') != 'no-reason' OR call_gas_limit IS NULL, NULL,
    call_gas_limit < 10000 OR 10 * ({{metered_gas}} - {{usual_validation}}) >= 9 * toInt128(call_gas_limit), 'out-of-gas',
    entry_point_version = '0.6' AND payment_type = 'token', 'post-op', NULL)
-- rule: usual_validation
least(toInt128(verification_gas_limit) + toInt128(ifNull(paymaster_verification_gas_limit, 0)),
    30000 + if(paymaster IS NULL, 0, 15000) + if(factory IS NULL, 0, 400000))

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

-- rule: first_operation
-- An operation is its wallet's first if it deploys it, or if it is the earliest one stored and has the nonce 0.
-- With another key's first nonce that is NULL here, and true only in a whole index. The argument says whether it is the earliest.
multiIf(factory IS NOT NULL, true, toUInt64(nonce) > 0, false, NOT ($1), false, nonce = 0, true, NULL)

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

-- rule: wallet_id
-- A wallet on a chain as one number, which is far cheaper to look up than its address. The argument may name a table.
sipHash64($1chain_id, $1sender)

-- rule: earliness
-- The low half of a rank in earliest_rows.
bitNot(bitShiftLeft(toUInt128(block_number), 64) + position)

-- rule: earliest_operations
-- It ends in a condition, to which more may be added. For scattered ids, grouping is faster than FINAL.
SELECT id, toUInt128(max(rank)) AS earliness FROM earliest_rows GROUP BY deploys, id HAVING NOT deploys

-- rule: is_earliest_among
-- The argument narrows the ids, here and in the next two rules.
({{wallet_id}}, {{earliness}}) IN ({{earliest_operations}} AND $1)

-- rule: deployers
-- The factory that first deployed each wallet.
SELECT id, argMax(factory, rank)::String AS deployer FROM earliest_rows WHERE deploys AND $1
GROUP BY id HAVING deployer != ''

-- rule: kinds_by_id
-- A sender's own label outranks every version of its state.
WITH {{kinds_given}}
SELECT id, argMax(known, version) AS wallet_kind
FROM (
    SELECT id, version, {{wallet_kind delegate, implementation, factory}} AS known FROM wallet_rows WHERE $1
    UNION ALL
    SELECT {{wallet_id}}, bitNot(toUInt128(0)), {{wallet_kind sender}} AS known
    FROM (SELECT *, '' AS kind FROM ({{labelled_senders}})) WHERE known != '')
GROUP BY id HAVING wallet_kind != ''

-- rule: labelled_senders
-- A label may be all that is known of a sender.
SELECT DISTINCT chain_id, sender FROM sender_rows WHERE sender IN (SELECT address FROM label_rows WHERE overrides_kind)

-- rule: is_earliest_by_lookup
dictGet('$1.earliest_by_id', 'earliness', {{wallet_id}}) = {{earliness}}

-- rule: kind_labels
(SELECT DISTINCT chain_id, address, toString(wallet_kind) AS kind FROM label_rows
    WHERE overrides_kind AND generation = (SELECT max(generation) FROM label_rows))

-- rule: kinds_given
-- The users' kinds as keys and values, neither of them empty. A join would read all wallets.
(SELECT (arrayPushBack(groupArray(concat(toString(chain_id), address)), '-'), arrayPushBack(groupArray(kind), ''))
    FROM {{kind_labels}}) AS kinds_given

-- rule: wallet_kind
-- The first that is given to one of some addresses, on this chain or on all, and else the decoder's.
if(length(kinds_given.1) = 1, toString(kind), arrayFirst(given -> given != '', arrayPushBack(
    arrayMap(key -> transform(key, kinds_given.1, kinds_given.2, ''), arrayFlatten(arrayMap(
        address -> [concat(toString(chain_id), address), concat('0', address)], CAST([$1], 'Array(String)')))),
    toString(kind))))

-- rule: wallet_kind_list
(SELECT arraySort(groupUniqArray(kind))
    FROM (SELECT kind FROM wallet_kind_rows UNION ALL SELECT kind FROM {{kind_labels}})) AS kinds

-- rule: wallet_kind_by_lookup
nullIf(dictGet('$1.kind_by_id', 'wallet_kind', {{wallet_id}}), '')

-- rule: wallet_kind_bit
-- Without the look-up, a join would read all wallets for every query, whereas ClickHouse drops an IN
-- whose column is not asked for. So a kind is put together from the bits of its place in the list of kinds.
bitShiftLeft(toUInt16({{wallet_id}} IN (
    SELECT id FROM internal_wallet_kinds AS k
    WHERE length(kinds) >= exp2($1) AND bitTest(indexOf(kinds, k.wallet_kind), $1))), $1)

-- rule: sum_if_known
-- A sum that lacks a part would pass for the whole.
if(count($1) = count(), sum($1), NULL)
-- rule: without_amount
countIf(c.amount IS NULL)
-- rule: without_margin
countIf(c.margin_usd IS NULL)

-- rule: short_address
(substring($1, 1, 6) || '…' || substring($1, 39, 4))

-- rule: project_ranks
-- One for each match of an operation with a project of its time, as in internal_project_index. The lowest wins.
-- The argument narrows the ids of the wallets whose factories are looked up. Anyone's paymaster can carry any data.
-- A name at the gate has the strength 0, and its dates were checked there.
arrayFilter(
    rank -> rank = {{precedence_of rank}}
        OR block_time >= project_index.sinces[{{precedence_of rank}}] AND block_time < project_index.untils[{{precedence_of rank}}],
    arrayFlatten(arrayMap(
        key -> project_index.ranks_of_keys[transform(key, project_index.keys, arrayEnumerate(project_index.keys), 0)],
        arrayConcat(
            ['g' || ifNull(toString(gate_project), ''), 'w' || sender, 'f' || {{project_factory $1}}],
            arrayMap(target -> 'c' || target, call_targets),
            arrayMap(code -> 'b' || code, CAST(builder_codes, 'Array(String)')),
            if(empty(((SELECT * FROM internal_project_index) AS project_index).3), [], arrayMap(
                mark -> if((chain_id, ifNull(paymaster, '')) IN (SELECT chain_id, paymaster FROM policies),
                    'p' || leftPad(toString(mark.1), 4, '0') || substring(ifNull(paymaster_data, ''), mark.1 + 1, mark.2), ''),
                project_index.marks))))))

-- rule: project_factory
-- The sender's factory, if a project names it. Without such factories it reads nothing.
transform({{wallet_id}}, ((
    SELECT arrayPushBack(groupArray(id), 0), arrayPushBack(groupArray(deployer), '')
    FROM ({{deployers (SELECT countIf(notEmpty(factories)) FROM projects) > 0 AND $1}})
    WHERE deployer IN (SELECT arrayJoin(factories) FROM projects)) AS project_wallets).1, project_wallets.2, '')

-- rule: needs_calldata
-- Of a row of the view projects.
notEmpty(contracts) OR notEmpty(builder_codes) OR notEmpty(paymaster_data)
-- rule: precedence_of
bitAnd($1, 0xffffff)
-- rule: project_of
-- The argument is an operation's ranks, here and in the next two rules.
if(empty($1), 'other', project_index.names[bitAnd(arrayMin($1), 0xffffff)])
-- rule: markup_of
project_index.markups[bitAnd(arrayMin($1), 0xffffff)]
-- rule: other_projects_of
arrayPopFront(arrayDistinct(arrayMap(rank -> project_index.names[{{precedence_of rank}}], arraySort($1))))

-- rule: disallowed_calls
-- The operations from `calls_since` until before `latest` that their paymaster's list of contracts does not allow.
-- The target of a delegatecall runs as the wallet, and may call anything.
SELECT o.chain_id AS chain_id, payer, block_number, block_time, position, transaction_hash, user_op_hash, sender,
    actual_gas_cost, call_targets, allowed_contracts,
    NOT hasAll(allowed_contracts, call_targets) AS forbidden,
    ifNull(calls_status, '') NOT IN ('decoded', 'empty') OR has(call_delegates, true)
        OR NOT hasAll(allowed_contracts, call_batchers::Array(String)) AS unread
FROM
(
    SELECT chain_id, ifNull(toString(paymaster), '') AS payer, block_number, block_time, position, transaction_hash,
        user_op_hash, sender, actual_gas_cost, call_targets, call_delegates, call_batchers, calls_status
    FROM operation_rows FINAL
    WHERE block_time >= calls_since AND block_time < latest
        AND (chain_id, payer) IN (SELECT chain_id, paymaster FROM policies WHERE notEmpty(allowed_contracts))
) AS o
JOIN policies AS p ON p.chain_id = o.chain_id AND p.paymaster = o.payer
WHERE forbidden OR unread

-- rule: capped_operations
-- Defines capped: each operation from `earliest` until before `latest`, once for each cap that counts it.
paid AS
(
    WITH {{project_ranks true}} AS ranks
    SELECT o.chain_id AS chain_id, o.block_time AS block_time, block_number, position, transaction_hash, user_op_hash, sender,
        actual_gas_cost, ifNull(toString(o.paymaster), '') AS payer, {{project_of ranks}} AS project,
        {{price_columns}}
    FROM operation_rows AS o FINAL
    {{price_joins valid_until > earliest}}
    WHERE o.block_time >= earliest AND o.block_time < latest AND (o.chain_id, ifNull(o.paymaster, '')) IN (
        SELECT chain_id, paymaster FROM policies
        WHERE paymaster IN (SELECT cap_payer FROM internal_caps) OR '' IN (SELECT cap_payer FROM internal_caps))
),
-- An operation counts for its paymaster and its project, on its chain and, unless that is a testnet, on all.
scoped AS
(
    SELECT *, scope.1 AS cap_chain, scope.2 AS cap_payer, scope.3 AS cap_project
    FROM paid
    ARRAY JOIN [(chain_id, payer, ''), (chain_id, '', project), (0, payer, ''), (0, '', project)] AS scope
    WHERE scope.1 != 0 OR NOT {{is_testnet chain_id}}
),
-- A part is what a cap limits: one operation, one wallet, or everything.
capped AS
(
    SELECT *, multiIf(cap = 'operation', user_op_hash, cap = 'wallet-day', sender, '') AS part
    FROM scoped JOIN internal_caps USING (cap_chain, cap_payer, cap_project)
)
-- rule: part_used
multiIf(unit = 'wei', toDecimal256(part_spend, 6), unit = 'operations', toDecimal256(part_operations, 6),
    toDecimal256(round(ifNull(part_usd, 0) * 1e6), 6) / 1000000)
-- rule: cap_use
-- Every cap's use in the day or month of a moment, which is the argument.
WITH
    toStartOfDay($1) AS day_start,
    toDateTime(toStartOfMonth($1), 'UTC') AS month_start,
    (SELECT if(countIf(cap = 'month') > 0, month_start, day_start) FROM internal_caps) AS earliest,
    (SELECT if(countIf(cap = 'month') > 0, addMonths(month_start, 1), day_start + 86400) FROM internal_caps) AS latest,
    {{capped_operations}},
    parts AS
    (
        SELECT cap_chain, cap_payer, cap_project, cap, unit, part,
            count() AS part_operations, sum(actual_gas_cost) AS part_spend, sum(cost_usd) AS part_usd,
            countIf(cost_usd IS NULL) AS part_unpriced, minOrNullIf(block_time, cost_usd IS NULL) AS part_unpriced_since,
            {{part_used}} AS part_used
        FROM capped
        WHERE cap = 'month' OR toStartOfDay(block_time) = day_start
        GROUP BY cap_chain, cap_payer, cap_project, cap, unit, part
    ),
    largest AS
    (
        SELECT cap_chain, cap_payer, cap_project, cap, unit, max(part_used) AS used,
            argMax((part, part_operations, part_spend, if(part_unpriced = 0, part_usd, NULL)), (part_used, part)) AS top,
            sum(part_unpriced) AS unpriced_operations, min(part_unpriced_since) AS unpriced_since
        FROM parts
        GROUP BY cap_chain, cap_payer, cap_project, cap, unit
    )
SELECT nullIf(cap_chain, 0) AS chain_id, nullIf(cap_payer, '') AS paymaster, nullIf(cap_project, '') AS project,
    cap, unit, if(cap = 'month', month_start, day_start) AS period_start, allowed, used,
    if(cap = 'wallet-day', nullIf(top.1, ''), NULL) AS wallet,
    if(cap = 'operation', nullIf(top.1, ''), NULL) AS user_op_hash,
    top.2 AS operations, if(cap_chain = 0, NULL, top.3) AS spend, if(top.2 = 0, 0, top.4) AS spend_usd,
    unpriced_operations, unpriced_since
FROM internal_caps LEFT JOIN largest USING (cap_chain, cap_payer, cap_project, cap, unit)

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
