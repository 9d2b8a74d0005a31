CREATE OR REPLACE VIEW wallet_events AS
SELECT chain_id, wallet, block_number, block_time, position, transaction_hash, user_op_hash,
    change_index, event, nullIf(s, '') AS subject, nullIf(n, 0) AS number, nullIf(v, '') AS via, relayer
FROM
(
    SELECT chain_id, wallet, block_number, toNullable(block_time) AS block_time, position,
        toNullable(transaction_hash) AS transaction_hash, nullIf(user_op_hash, '') AS user_op_hash,
        events, subjects, numbers, vias, relayer
    FROM wallet_event_rows FINAL
    UNION ALL
    SELECT chain_id, wallet, block_number, NULL, 0xffffffffffffffff, NULL, NULL, events, subjects, numbers, vias, NULL
    FROM wallet_lookup_rows FINAL
)
ARRAY JOIN arrayEnumerate(events) AS change_index, events AS event, subjects AS s, numbers AS n, vias AS v;

CREATE OR REPLACE VIEW internal_wallet_kinds AS
{{kinds_by_id true}};

CREATE OR REPLACE VIEW wallet_states AS
WITH {{kinds_given}}
SELECT
    chain_id,
    wallet,
    nullIf({{wallet_kind wallet, w.delegate, w.implementation, factory}}, '') AS wallet_kind,
    owners,
    nullIf(w.threshold, 0) AS threshold,
    nullIf(w.custody::String, '') AS custody,
    modules,
    guardians,
    nullIf(w.implementation::String, '') AS implementation,
    nullIf(w.delegate::String, '') AS delegate
FROM
(
    SELECT chain_id, wallet, kind, factory, implementation, delegate, has_changes,
        owners, threshold, custody, modules, guardians
    FROM wallet_rows FINAL
    UNION ALL
    SELECT chain_id, sender, '', '', '', '', false, [], 0, '', [], []
    FROM ({{labelled_senders}})
    WHERE (chain_id, sender) NOT IN (
        SELECT chain_id, wallet FROM wallet_rows FINAL WHERE wallet IN (SELECT address FROM label_rows WHERE overrides_kind))
) AS w
WHERE has_changes OR wallet_kind IS NOT NULL;

CREATE OR REPLACE VIEW wallet_kinds AS
SELECT chain_id, wallet, assumeNotNull(s.wallet_kind) AS wallet_kind FROM wallet_states AS s WHERE s.wallet_kind IS NOT NULL;
