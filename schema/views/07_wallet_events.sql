CREATE OR REPLACE VIEW wallet_events AS
SELECT chain_id, wallet, block_number, block_time, position, transaction_hash, user_op_hash,
    change_index, event, nullIf(s, '') AS subject, nullIf(n, 0) AS number, nullIf(v, '') AS via
FROM
(
    SELECT chain_id, wallet, block_number, toNullable(block_time) AS block_time, position,
        toNullable(transaction_hash) AS transaction_hash, toNullable(user_op_hash) AS user_op_hash,
        events, subjects, numbers, vias
    FROM wallet_event_rows FINAL
    UNION ALL
    SELECT chain_id, wallet, block_number, NULL, 0xffffffffffffffff, NULL, NULL, events, subjects, numbers, vias
    FROM wallet_lookup_rows FINAL
)
ARRAY JOIN arrayEnumerate(events) AS change_index, events AS event, subjects AS s, numbers AS n, vias AS v;

-- Each operation's or look-up's changes, and as a step what they say of the wallet's code.
CREATE OR REPLACE VIEW internal_wallet_steps AS
WITH
    indexOf(events, 'delegated') AS delegation,
    bitShiftLeft(toUInt128(block_number), 64) + position AS place
SELECT
    chain_id,
    wallet,
    CAST((
        place, kind, subjects[indexOf(events, 'deployed')], arrayLast((s, e) -> e = 'upgraded', subjects, events),
        delegation > 0, subjects[delegation], numbers[delegation],
        arrayFilter(n -> n > 0, [numbers[delegation]]), vias[delegation] = 'authorization', position = 0xffffffffffffffff
    ) AS Tuple(
        place UInt128, kind String, factory String, implementation String,
        delegates UInt8, delegate String, next_nonce UInt64,
        nonces Array(UInt64), unproven UInt8, looked_up UInt8
    )) AS step,
    CAST(arrayZip(events::Array(String), subjects, numbers, vias)
        AS Array(Tuple(event String, subject String, number UInt64, via String))) AS step_changes
FROM
(
    SELECT chain_id, wallet, block_number, position, kind, events, subjects, numbers, vias FROM wallet_event_rows FINAL
    UNION ALL
    SELECT chain_id, wallet, block_number, 0xffffffffffffffff, kind, events, subjects, numbers, vias
    FROM wallet_lookup_rows FINAL
    UNION ALL
    -- A label may be all that is known of a sender.
    SELECT DISTINCT chain_id, sender, 0, 0, '', [], [], [], []
    FROM sender_rows WHERE sender IN (SELECT address FROM label_rows WHERE overrides_kind)
);

CREATE OR REPLACE VIEW wallet_kinds AS
SELECT chain_id, wallet, wallet_kind
FROM
(
    WITH {{kinds_given}}
    SELECT chain_id, wallet, {{wallet_kind}} AS wallet_kind
    FROM (SELECT chain_id, wallet, {{wallet_code}} AS code FROM internal_wallet_steps GROUP BY chain_id, wallet)
)
WHERE wallet_kind != '';

-- What was known of a wallet under other code is left out, and so are changes that are too many to follow.
CREATE OR REPLACE VIEW internal_wallet_changes AS
WITH {{kinds_given}}
SELECT chain_id, wallet, code, {{wallet_kind}} AS kind,
    arrayMap(list -> if(length(list) > 2000, [], list), [arrayFlatten(arrayFilter(s -> s.1 >= code.since, steps).2)])[1] AS changes
FROM
(
    SELECT chain_id, wallet, {{wallet_code}} AS code, arraySort(s -> s.1, groupArray((step.place, step_changes))) AS steps
    FROM internal_wallet_steps
    GROUP BY chain_id, wallet
);

CREATE OR REPLACE VIEW wallet_states AS
WITH
    -- Safe's shared passkey signers are contracts that stand for a passkey.
    ['0x94a4f6affbd8975951142c3999aeab7ecee555c2', '0xfd90fad33ee8b58f32c00aceead1358e4afc23f9'] AS passkey_signers
SELECT
    chain_id,
    wallet,
    nullIf(kind, '') AS wallet_kind,
    arrayDistinct(multiIf(code.keyed, arrayPushFront(arrayFilter(o -> o != '', held), wallet), has(held, ''), [], held)) AS owners,
    nullIf(if(code.keyed, 0, quorum), 0) AS threshold,
    multiIf(empty(owners), NULL, threshold > 1, 'multisig',
        arrayExists(o -> length(o) > 42 OR has(passkey_signers, o), owners), 'passkey', 'key') AS custody,
    modules,
    guardians,
    nullIf(code.implementation, '') AS implementation,
    nullIf(code.delegate, '') AS delegate
FROM
(
    SELECT
        chain_id, wallet, kind, code,
        -- Pairs of an owner and what keeps it. An empty owner stands for those that are not known.
        arrayFold((set, c) -> multiIf(
            c.event = 'owners-reset', [],
            c.event = 'owner-added', arrayDistinct(arrayPushBack(set, (c.subject, c.via))),
            c.event = 'owner-removed', arrayFilter(o -> o.1 != c.subject OR c.via != '' AND NOT has(['', 'default', c.via], o.2), set),
            c.event = 'module-removed' AND c.number <= 1, arrayFilter(o -> o.2 != if(c.via = '', c.subject, c.via), set),
            c.event = 'owners-dropped' AND (has(set.2, c.via) OR NOT has(set.2, 'default')), arrayFilter(o -> o.2 != c.via, set),
            c.event = 'owners-dropped' OR c.event = 'owners-unknown' AND (c.via = '' OR hasAny(set.2, [c.via, 'default'])), [('', '')],
            set
        ), changes, [('', '')]).1 AS held,
        arrayLast(c -> has(['threshold', 'owners-reset', 'owners-unknown'], c.event) AND c.via = '', changes).3 AS quorum,
        -- A module may be installed as several types or entities, and removed as one of them.
        arrayDistinct(arrayFold((set, c) -> multiIf(
            c.event = 'module-installed', arrayDistinct(arrayPushBack(set, (c.subject, c.number, c.via))),
            c.event = 'module-removed',
            arrayFilter(m -> m.1 != c.subject OR m.3 != c.via AND m.3 != '' OR m.2 != c.number AND least(m.2, c.number) > 0, set),
            set
        ), changes, []::Array(Tuple(String, UInt64, String))).1) AS modules,
        arrayFold((set, c) -> multiIf(c.event = 'guardian-added', arrayDistinct(arrayPushBack(set, c.subject)),
            c.event = 'guardian-removed', arrayFilter(o -> o != c.subject, set), set), changes, []::Array(String)) AS guardians
    FROM internal_wallet_changes
    WHERE notEmpty(changes) OR kind != ''
);
