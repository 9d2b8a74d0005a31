-- wallet(address: "0xcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcdcd") { chains { operationCount owners label } }


		SELECT groupArrayIf(chain_id, overrides_kind), groupArrayIf(address, overrides_kind),
			groupArrayIf(wallet_kind, overrides_kind)
		FROM label_rows
		GROUP BY generation ORDER BY generation DESC LIMIT 1;


	SELECT chain_id, wallet, kind, factory, implementation, delegate, owners, threshold, modules, guardians
	FROM wallet_rows FINAL PREWHERE wallet IN splitByChar(',', unhex({p0:String}));

SELECT address, toUInt64(chain_id), last_seen, toUInt64(operations)
FROM internal_wallet_activity
WHERE (address = unhex({p0:String}))
ORDER BY chain_id;

SELECT ifNull(chain_id, 0), address, name FROM labels WHERE address IN splitByChar(',', unhex({p0:String})) ORDER BY chain_id;
