CREATE OR REPLACE VIEW wallet_events AS
SELECT chain_id, wallet, block_number, block_time, position, transaction_hash, user_op_hash,
    change_index, event, nullIf(s, '') AS subject, nullIf(n, 0) AS number
FROM
(
    SELECT chain_id, wallet, block_number, toNullable(block_time) AS block_time, position,
        toNullable(transaction_hash) AS transaction_hash, toNullable(user_op_hash) AS user_op_hash, events, subjects, numbers
    FROM wallet_event_rows FINAL
    UNION ALL
    SELECT chain_id, wallet, block_number, NULL, 0xffffffffffffffff, NULL, NULL, events, subjects, numbers
    FROM wallet_lookup_rows FINAL
)
ARRAY JOIN arrayEnumerate(events) AS change_index, events AS event, subjects AS s, numbers AS n;

CREATE OR REPLACE VIEW wallet_kinds AS
SELECT chain_id, wallet, argMax(toString(kind), (block_number, position)) AS wallet_kind
FROM
(
    SELECT chain_id, wallet, block_number, position, kind FROM wallet_event_rows FINAL WHERE kind != ''
    UNION ALL
    SELECT chain_id, wallet, block_number, 0xffffffffffffffff, kind FROM wallet_lookup_rows FINAL WHERE kind != ''
)
GROUP BY chain_id, wallet;

-- Owners are known only from a point at which the whole set was.
CREATE OR REPLACE VIEW wallet_states AS
SELECT
    chain_id,
    wallet,
    nullIf(arrayLast(c -> c.1 = 'kind', changes).2, '') AS wallet_kind,
    if(arrayExists(c -> c.1 = 'owners-reset', changes),
        arrayFold((set, c) -> multiIf(c.1 = 'owners-reset', [], c.1 = 'owner-added', arrayDistinct(arrayPushBack(set, c.2)),
            c.1 = 'owner-removed', arrayFilter(o -> o != c.2, set), set), changes, []::Array(String)), []) AS owners,
    nullIf(arrayLast(c -> c.1 = 'threshold', changes).3, 0) AS threshold,
    multiIf(empty(owners), NULL, threshold > 1, 'multisig', arrayExists(o -> length(o) > 42, owners), 'passkey', 'key') AS custody,
    arrayFold((set, c) -> multiIf(c.1 = 'module-installed', arrayDistinct(arrayPushBack(set, c.2)),
        c.1 = 'module-removed', arrayFilter(o -> o != c.2, set), set), changes, []::Array(String)) AS modules,
    arrayFold((set, c) -> multiIf(c.1 = 'guardian-added', arrayDistinct(arrayPushBack(set, c.2)),
        c.1 = 'guardian-removed', arrayFilter(o -> o != c.2, set), set), changes, []::Array(String)) AS guardians,
    nullIf(arrayLast(c -> c.1 = 'upgraded', changes).2, '') AS implementation,
    nullIf(arrayLast(c -> c.1 = 'delegated', changes).2, '') AS delegate
FROM
(
    SELECT chain_id, wallet, arrayFlatten(arraySort(groupArray((block_number, position, arrayZip(events::Array(String), subjects, numbers)))).3) AS changes
    FROM
    (
        SELECT chain_id, wallet, block_number, position, events, subjects, numbers FROM wallet_event_rows FINAL
        UNION ALL
        SELECT chain_id, wallet, block_number, 0xffffffffffffffff, events, subjects, numbers FROM wallet_lookup_rows FINAL
    )
    GROUP BY chain_id, wallet
    HAVING notEmpty(changes)
);
