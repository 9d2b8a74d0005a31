CREATE OR REPLACE VIEW paymasters AS
WITH
    {{all_time}}, [address] AS needed_paymasters, emptyArrayString() AS needed_causes,
    (SELECT groupArray(chain_id) FROM indexed_ranges WHERE from_block = 0) AS whole_chains,
    latest AS
    (
        SELECT chain_id, account, entry_point, max(block_number) AS block, {{last_observation}}, NOT last.5 AND last.3 IS NOT NULL AS has_stake
        FROM balance_rows
        GROUP BY chain_id, account, entry_point
    ),
    stakes AS
    (
        SELECT chain_id, entry_point, account, toNullable(argMax(stake, (block_number, position))) AS stake
        FROM
        (
            SELECT chain_id, toString(entry_point) AS entry_point, account, block_number, position, if(kind = 'stake', assumeNotNull(value), 0) AS stake
            FROM deposit_rows FINAL WHERE kind IN ('stake', 'stake-withdrawal') AND account IN ({{known_paymasters}})
            UNION ALL
            SELECT chain_id, toString(entry_point), toString(account), block, 0xffffffffffffffff, assumeNotNull(last.3)
            FROM latest WHERE has_stake
            UNION ALL
            SELECT chain_id, toString(entry_point), toString(account), block_number, 0xffffffffffffffff, assumeNotNull(b.stake)
            FROM balance_rows AS b FINAL WHERE b.stake IS NOT NULL AND b.account IN (SELECT account FROM latest WHERE NOT has_stake)
        )
        GROUP BY chain_id, entry_point, account
    ),
    totals AS
    (
        SELECT
            chain_id,
            account,
            entry_point,
            sum(l.operations) AS operations,
            toUInt256(sumIf(assumeNotNull(amount), charges > 0)) AS spend,
            if(countIf(kind = 'deposit' AND amount IS NULL) > 0, NULL, sumIf(assumeNotNull(amount), kind = 'deposit')) AS deposited,
            toUInt256(sumIf(assumeNotNull(amount), kind = 'withdrawal')) AS withdrawn,
            argMax((balance, reaches_head), (block_number, position)) AS last,
            if(last.2, last.1, NULL) AS deposit,
            sum(l.drift) AS drift
        FROM ({{ledger_of_paymasters 4294967295}}) AS l
        GROUP BY chain_id, account, entry_point
        HAVING operations > 0 OR countIf(kind = 'deposit') > 0 OR deposit > 0
    )
SELECT
    t.chain_id AS chain_id,
    t.account AS address,
    t.entry_point AS entry_point,
    label,
    operations,
    spend,
    deposited,
    withdrawn,
    deposit,
    ifNull(s.stake, if(has(whole_chains, t.chain_id), toUInt256(0), NULL)) AS stake,
    drift,
    {{in_coins spend}},
    {{in_coins deposited}},
    {{in_coins withdrawn}},
    {{in_coins deposit}},
    {{in_coins stake}},
    {{in_coins drift}},
    {{account 0}}
FROM totals AS t
LEFT JOIN stakes AS s ON s.chain_id = t.chain_id AND s.entry_point = t.entry_point AND s.account = t.account
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.account;
