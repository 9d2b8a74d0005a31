-- sponsorshipSpend(interval: DAY, groupBy: PAYMASTER) { start paymaster spend spendUsd }


		SELECT (SELECT count() FROM file_price_rows WHERE coin != ''), (SELECT count() FROM feed_price_rows);


		SELECT (now64(3) + toIntervalMillisecond(assumeNotNull((SELECT max(ahead) FROM clock_rows)))), chain_id, argMax(status, reported_at)
		FROM (
			SELECT chain_id, status, reported_at FROM status_rows
			UNION ALL
			SELECT DISTINCT chain_id, '', 0 FROM claim_rows)
		GROUP BY chain_id;


	WITH (SELECT max((written_before, hours_until, hours_from)) FROM rollup_mark_rows) AS last,
		assumeNotNull(last.1) AS mark
	SELECT if(mark = 0, 0, minOrNull(touched)), last.2, last.3
	FROM (SELECT toUInt32(from_time) AS touched FROM claim_rows WHERE written_at >= mark AND stored_at >= mark AND to_time > 0
UNION ALL
SELECT toUInt32(valid_from) FROM feed_price_rows WHERE written_at >= mark AND valid_until > valid_from
UNION ALL
SELECT 0 FROM file_price_rows WHERE coin = '' AND written_at >= mark);

SELECT max(dropped_before), maxMap(first_kept) FROM dropped_rows WHERE kind IN splitByChar(',', unhex({p0:String}));

SELECT toUInt64(chain_id), toUInt64(sum(operations)), paymaster, sum(spend), sum(spend_usd), toStartOfDay(block_time)
FROM (
		SELECT toDateTime(day, 'UTC') AS block_time, true AS whole_day, chain_id, nullIf(key, '') AS paymaster, operations, spend, spend_usd
		FROM daily_rows FINAL
		ARRAY JOIN keys AS key, each_operations AS operations, each_spend AS spend, each_spend_usd AS spend_usd
		WHERE dimension = 'paymaster' AND day >= toDate(toDateTime({p0:UInt32}, 'UTC')) AND day < toDate(toDateTime({p1:UInt32}, 'UTC'))
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, false, chain_id, CAST(paymaster, 'Nullable(String)') AS party, count(), sumIf(actual_gas_cost, paymaster IS NOT NULL), sum(if(paymaster IS NULL, NULL, cost_usd))
		FROM (SELECT o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, o.paymaster, o.bundler, o.app, o.factory,
coalesce(if(has([988, 5042], o.chain_id), 1, NULL)::Nullable(Decimal(38, 12))) AS usd_price,
toFloat64(o.actual_gas_cost) / if(has([4217, 42429, 42431], o.chain_id), NULL, transform(o.chain_id, [295, 296, 297, 298], [1e8, 1e8, 1e8, 1e8], 1e18)) * toFloat64(usd_price) AS cost_usd
FROM operation_rows AS o FINAL
WHERE block_time >= toDateTime({p2:UInt32}, 'UTC') AND block_time < toDateTime({p3:UInt32}, 'UTC'))
		GROUP BY start, chain_id, party)
WHERE (paymaster IS NOT NULL)
GROUP BY toStartOfDay(block_time), chain_id, paymaster
ORDER BY toStartOfDay(block_time), chain_id, paymaster
LIMIT {p4:UInt64};
