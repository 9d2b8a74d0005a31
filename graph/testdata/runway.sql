-- paymaster(chainId: 1, address: "0xabababababababababababababababababababab") { deposits { balance runwayDays } }


		SELECT chain_id, account, entry_point, block_number, position, block_time, kind, value, ifNull(seconds, 0),
			transaction_hash, ifNull(recipient, ''), log_index
		FROM deposit_rows FINAL
		WHERE account IS NOT NULL AND chain_id IN {p0:Array(UInt64)} AND account IN splitByChar(',', unhex({p1:String}))
		QUALIFY kind NOT IN ('deposit', 'withdrawal') OR (block_number, position) >=
			maxIf((block_number, position), kind = 'deposit') OVER (PARTITION BY chain_id, account, entry_point)
		ORDER BY block_number, position;


		SELECT chain_id, paymaster, entry_point, toDateTime(last_day + 1, 'UTC')
		FROM charged_rows FINAL WHERE paymaster IS NOT NULL AND chain_id IN {p0:Array(UInt64)} AND paymaster IN splitByChar(',', unhex({p1:String}));


		WITH argMax((block_time, deposit, stake, unlocks_at, deleted), bitShiftLeft(toUInt128(block_number), 64) + version) AS last
		SELECT chain_id, account, entry_point, max(block_number),
			last.1, last.2, last.3, ifNull(last.4, 0), toBool(last.5)
		FROM balance_rows
		WHERE account IS NOT NULL AND chain_id IN {p0:Array(UInt64)} AND account IN splitByChar(',', unhex({p1:String}))
		GROUP BY chain_id, account, entry_point;


	WITH (SELECT max((written_before, hours_until, hours_from)) FROM rollup_mark_rows) AS last,
		assumeNotNull(last.1) AS mark
	SELECT if(mark = 0, 0, minOrNull(touched)), last.2, last.3
	FROM (SELECT toUInt32(from_time) AS touched FROM claim_rows WHERE written_at >= mark AND stored_at >= mark AND to_time > 0);

SELECT (now64(3) + toIntervalMillisecond(assumeNotNull((SELECT max(ahead) FROM clock_rows)))), toUInt64({p0:UInt64}), argMax(status, reported_at) FROM status_rows WHERE chain_id = {p1:UInt64};

SELECT chain_id, from_block, to_block, version, attempt, state, scope, parent_hash, last_hash, from_time, to_time, final, retracted, rowless, row_count, written_at, stored_at FROM claim_rows FINAL WHERE chain_id IN {p0:Array(UInt64)} AND written_at >= fromUnixTimestamp64Milli({p1:Int64}) AND stored_at >= fromUnixTimestamp64Milli({p2:Int64}) ORDER BY version, final;

SELECT max(dropped_before), maxMap(first_kept) FROM dropped_rows WHERE kind IN splitByChar(',', unhex({p0:String}));
