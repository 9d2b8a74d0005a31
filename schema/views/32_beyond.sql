CREATE OR REPLACE VIEW authorizations AS
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, authority, delegate, nonce, relayer,
    effect
FROM authorization_rows FINAL;

-- An account's nonce only rises, and of two authorizations with one nonce the chain takes the first.
CREATE OR REPLACE VIEW delegations AS
SELECT chain_id, account, last.1 AS delegate, toBool(last.2 = 'proven') AS proven, last.3 AS since,
    last.4 AS transaction_hash, authorizations,
    toBool(sipHash64(chain_id, account) IN (SELECT id FROM internal_earliest_operations WHERE earliness > 0)) AS uses_erc4337
FROM
(
    SELECT chain_id, assumeNotNull(authority) AS account, count() AS authorizations,
        argMax((delegate, effect::String, block_time, transaction_hash),
            (ifNull(nonce, 0), effect = 'proven', bitNot(block_number), bitNot(position))) AS last
    FROM authorization_rows FINAL
    WHERE effect != 'invalid' AND authority IS NOT NULL
    GROUP BY chain_id, account
);

CREATE OR REPLACE VIEW safes AS
SELECT a.chain_id AS chain_id, a.wallet AS address, wallet_kind, first_seen, last_seen, first_relayer, executions, failed_executions,
    owners, threshold, modules
FROM
(
    SELECT chain_id, wallet, min(block_time) AS first_seen, max(block_time) AS last_seen,
        argMin(relayer, (block_number, position)) AS first_relayer,
        sum(countEqual(events, 'executed')) + failed_executions AS executions,
        sum(countEqual(events, 'execution-failed')) AS failed_executions
    FROM wallet_event_rows FINAL
    WHERE user_op_hash = ''
    GROUP BY wallet, chain_id
) AS a
LEFT JOIN wallet_states AS s ON s.chain_id = a.chain_id AND s.wallet = a.wallet;
