-- StakeLocked too logs the new total, so its amount is the step from the one before.
CREATE OR REPLACE VIEW internal_stake_events AS
SELECT chain_id, block_number, block_time, transaction_hash, log_index, position, {{final}},
    toString(e.entry_point) AS entry_point, account, toString(e.kind) AS kind,
    multiIf(e.kind = 'stake-withdrawal', toInt256(value), e.kind = 'unlock', NULL,
        toInt256(value) - if(previous.2 > 0, previous.1, if((chain_id, true) IN (SELECT chain_id, from_block = 0 FROM indexed_ranges), toInt256(0), NULL))) AS amount,
    NULL::Nullable(Int256) AS balance,
    multiIf(e.kind = 'stake', value, e.kind = 'unlock', if(previous.2 > 0, toUInt256(previous.1), NULL), 0) AS stake,
    recipient,
    if(e.kind = 'stake', seconds, NULL) AS unstake_delay,
    if(e.kind = 'unlock', toDateTime(seconds, 'UTC'), NULL) AS unlocks_at
FROM
(
    SELECT *, anyLastIf((if(kind = 'stake', toInt256(assumeNotNull(value)), toInt256(0)), 1), kind != 'unlock')
        OVER (PARTITION BY chain_id, entry_point, account ORDER BY block_number, position ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS previous
    FROM deposit_rows FINAL
    WHERE kind IN ('stake', 'unlock', 'stake-withdrawal')
) AS e;

CREATE OR REPLACE VIEW deposit_events AS
SELECT chain_id, block_number, block_time, transaction_hash, log_index, position, final, entry_point, account, kind, amount, balance, stake,
    recipient, unstake_delay, unlocks_at,
    {{in_coins amount}},
    {{in_coins balance}},
    {{in_coins stake}}
FROM
(
    SELECT chain_id, block_number, block_time, assumeNotNull(transaction_hash) AS transaction_hash, assumeNotNull(log_index) AS log_index,
        position, final, entry_point, account, kind, amount, balance, NULL::Nullable(UInt256) AS stake, recipient,
        NULL::Nullable(UInt64) AS unstake_delay, NULL::Nullable(DateTime('UTC')) AS unlocks_at
    FROM
    (
        SELECT * FROM ({{ledger_of_paymasters 4294967295}})
        UNION ALL
        SELECT * FROM internal_single_ledger WHERE NOT {{is_paymaster}}
    )
    WHERE kind IN ('deposit', 'withdrawal')
    UNION ALL
    SELECT * FROM internal_stake_events
);
