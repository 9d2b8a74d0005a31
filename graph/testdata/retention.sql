-- retention(weeks: 4) { wallets active }


		SELECT (now64(3) + toIntervalMillisecond(assumeNotNull((SELECT max(ahead) FROM clock_rows)))), chain_id, argMax(status, reported_at)
		FROM (
			SELECT chain_id, status, reported_at FROM status_rows
			UNION ALL
			SELECT DISTINCT chain_id, '', 0 FROM claim_rows)
		GROUP BY chain_id;


	SELECT cohort, week, uniqExact(wallet), undecided
	FROM (SELECT toUInt64(intDiv(toUInt64(block_time) - toUInt64(toDateTime({p0:UInt32}, 'UTC')), 604800)) AS week, arrayJoin(wallets) AS wallet
FROM (
		SELECT toDateTime(hour, 'UTC') AS block_time, false AS whole_day, chain_id, nullIf(key, '') AS chain, wallets
		FROM hourly_rows FINAL
		ARRAY JOIN keys AS key, each_wallets AS wallets
		WHERE dimension = 'chain' AND hour >= toStartOfHour(toDateTime({p6:UInt32}, 'UTC')) AND hour < toStartOfHour(toDateTime({p7:UInt32}, 'UTC'))
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, false, chain_id, NULL AS party, groupUniqArray(sipHash64(chain_id, sender))
		FROM (SELECT o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, o.paymaster, o.bundler, o.app, o.factory
FROM operation_rows AS o FINAL
WHERE block_time >= toDateTime({p8:UInt32}, 'UTC') AND block_time < toDateTime({p9:UInt32}, 'UTC'))
		GROUP BY start, chain_id, party)
WHERE (block_time < toDateTime({p10:UInt32}, 'UTC'))) AS active
	JOIN (
		SELECT first.1 AS wallet, min(week) AS cohort, toBool(NOT max(first.2)) AS undecided FROM (SELECT toUInt64(intDiv(toUInt64(block_time) - toUInt64(toDateTime({p0:UInt32}, 'UTC')), 604800)) AS week, arrayJoin(arrayConcat(arrayMap(w -> (w, true), new_wallets), arrayMap(w -> (w, toBool(toUInt32(block_time) < multiIf(false, 0, 0))), undecided_wallets))) AS first
FROM (
		SELECT toDateTime(hour, 'UTC') AS block_time, false AS whole_day, chain_id, nullIf(key, '') AS chain, new_wallets, undecided_wallets
		FROM hourly_rows FINAL
		ARRAY JOIN keys AS key, each_new_wallets AS new_wallets, each_undecided_wallets AS undecided_wallets
		WHERE dimension = 'chain' AND hour >= toStartOfHour(toDateTime({p1:UInt32}, 'UTC')) AND hour < toStartOfHour(toDateTime({p2:UInt32}, 'UTC'))
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, false, chain_id, NULL AS party, groupArrayIf(sipHash64(chain_id, sender), ifNull(first_operation, false)), groupArrayIf(sipHash64(chain_id, sender), first_operation IS NULL)
		FROM (SELECT o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, o.paymaster, o.bundler, o.app, o.factory,
multiIf(factory IS NOT NULL, true, toUInt64(nonce) > 0, false, NOT ((sipHash64(chain_id, sender), bitNot(bitShiftLeft(toUInt128(block_number), 64) + position)) IN (SELECT id, toUInt128(max(rank)) AS earliness FROM earliest_rows GROUP BY deploys, id HAVING NOT deploys AND id IN (SELECT sipHash64(chain_id, sender) FROM operation_rows WHERE block_time >= toDateTime({p3:UInt32}, 'UTC') AND block_time < toDateTime({p4:UInt32}, 'UTC')))), false, nonce = 0, true, NULL) AS first_operation
FROM operation_rows AS o FINAL
WHERE block_time >= toDateTime({p3:UInt32}, 'UTC') AND block_time < toDateTime({p4:UInt32}, 'UTC'))
		GROUP BY start, chain_id, party)
WHERE (block_time < toDateTime({p5:UInt32}, 'UTC'))) GROUP BY wallet
	) AS born USING wallet
	GROUP BY cohort, week, undecided HAVING week >= cohort;


	WITH (SELECT max((written_before, hours_until, hours_from)) FROM rollup_mark_rows) AS last,
		assumeNotNull(last.1) AS mark
	SELECT if(mark = 0, 0, minOrNull(touched)), last.2, last.3
	FROM (SELECT toUInt32(from_time) AS touched FROM claim_rows WHERE written_at >= mark AND stored_at >= mark AND to_time > 0);

SELECT max(dropped_before), maxMap(first_kept) FROM dropped_rows WHERE kind IN splitByChar(',', unhex({p0:String}));
