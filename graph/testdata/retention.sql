-- retention(weeks: 4) { wallets active }


		SELECT toUInt64(bitPositionsToArray(born)[1]) AS cohort,
			toUInt64(arrayJoin(bitPositionsToArray(active))) AS week, count()
		FROM (SELECT groupBitOr(bitShiftLeft(toUInt64(1), intDiv(toUInt64(block_time) - toUInt64(toDateTime({p4:UInt32}, 'UTC')), 604800))) AS active, groupBitOrIf(bitShiftLeft(toUInt64(1), intDiv(toUInt64(block_time) - toUInt64(toDateTime({p4:UInt32}, 'UTC')), 604800)), first_operation) AS born
FROM (
		SELECT toDateTime(day, 'UTC') AS block_time, chain_id, nullIf(key, '') AS chain, wallets, new_wallets
		FROM daily_rows FINAL
		ARRAY JOIN keys AS key, each_wallets AS wallets, each_new_wallets AS new_wallets
		WHERE dimension = 'chain' AND day >= toDate(toDateTime({p0:UInt32}, 'UTC')) AND day < toDate(least(toDateTime({p1:UInt32}, 'UTC'), toDateTime({p2:UInt32}, 'UTC')))
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, chain_id, NULL AS party, groupUniqArray(sipHash64(chain_id, sender)), groupArrayIf(sipHash64(chain_id, sender), first_operation)
		FROM (SELECT o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, o.paymaster, o.bundler, o.app, o.factory,
 ifNull(multiIf(o.factory IS NOT NULL, true, toUInt64(o.nonce) > 0, false, NOT ((o.chain_id, o.sender, o.block_number, o.position) IN (SELECT chain_id, sender AS wallet, min((block, place)).1 AS block_number, min((block, place)).2 AS position
FROM (
    SELECT chain_id, sender, block_number AS block, position AS place
    FROM sender_rows
    WHERE sender IN (SELECT sender FROM operation_rows WHERE block_time >= greatest(toDateTime({p0:UInt32}, 'UTC'), toDateTime({p1:UInt32}, 'UTC')) AND block_time < toDateTime({p2:UInt32}, 'UTC') AND nonce = 0 AND factory IS NULL)
    GROUP BY sender, chain_id, block_time, block_number, position
    HAVING argMax(deleted, version) = 0)
GROUP BY sender, chain_id)), false, o.nonce = 0, true, NULL), false) AS first_operation
FROM operation_rows AS o FINAL
WHERE block_time >= greatest(toDateTime({p0:UInt32}, 'UTC'), toDateTime({p1:UInt32}, 'UTC')) AND block_time < toDateTime({p2:UInt32}, 'UTC'))
		GROUP BY start, chain_id, party)
			ARRAY JOIN arrayConcat(new_wallets, wallets) AS wallet,
				arrayResize(arrayWithConstant(length(new_wallets), true), length(new_wallets) + length(wallets)) AS first_operation
WHERE (block_time < toDateTime({p3:UInt32}, 'UTC'))
GROUP BY wallet HAVING born > 0)
		GROUP BY cohort, week HAVING week >= cohort;

SELECT toDateTime(day, 'UTC') FROM internal_rolled_up_until;
