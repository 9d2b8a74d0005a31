-- sponsorshipSpend(interval: DAY, groupBy: PAYMASTER) { start paymaster spend spendUsd }


		SELECT (SELECT count() FROM file_price_rows WHERE coin != ''), (SELECT count() FROM feed_price_rows);


		SELECT now64(3), chain_id, argMax(status, reported_at)
		FROM (
			SELECT chain_id, status, reported_at FROM status_rows
			UNION ALL
			SELECT DISTINCT chain_id, '', 0 FROM claim_rows)
		GROUP BY chain_id;

SELECT toDateTime(day, 'UTC') FROM internal_rolled_up_until;

SELECT toUInt64(chain_id), toUInt64(sum(operations)), paymaster, sum(spend), sum(spend_usd), toStartOfDay(block_time)
FROM (
		SELECT toDateTime(day, 'UTC') AS block_time, chain_id, nullIf(key, '') AS paymaster, operations, spend, spend_usd
		FROM daily_rows FINAL
		ARRAY JOIN keys AS key, each_operations AS operations, each_spend AS spend, each_spend_usd AS spend_usd
		WHERE dimension = 'paymaster' AND day >= toDate(toDateTime({p0:UInt32}, 'UTC')) AND day < toDate(least(toDateTime({p1:UInt32}, 'UTC'), toDateTime({p2:UInt32}, 'UTC')))
		UNION ALL
		SELECT toStartOfDay(block_time) AS start, chain_id, CAST(paymaster, 'Nullable(String)') AS party, count(), sumIf(actual_gas_cost, paymaster IS NOT NULL), sum(if(paymaster IS NULL, NULL, cost_usd))
		FROM (SELECT o.block_time, o.chain_id, o.sender, o.success, o.payment_type, o.actual_gas_cost, o.paymaster, o.bundler, o.app, o.factory,
coalesce(NULL::Nullable(Decimal(38, 12))) AS usd_price,
toFloat64(o.actual_gas_cost) / multiIf(o.chain_id IN (295, 296, 297, 298), 1e8, o.chain_id IN (4217, 42429, 42431), NULL, 1e18) * toFloat64(usd_price) AS cost_usd
FROM operation_rows AS o FINAL
WHERE block_time >= greatest(toDateTime({p0:UInt32}, 'UTC'), toDateTime({p1:UInt32}, 'UTC')) AND block_time < toDateTime({p2:UInt32}, 'UTC'))
		GROUP BY start, chain_id, party)
WHERE (paymaster IS NOT NULL)
GROUP BY toStartOfDay(block_time), chain_id, paymaster
ORDER BY toStartOfDay(block_time), chain_id, paymaster
LIMIT {p3:UInt64};
