CREATE OR REPLACE VIEW labels AS
SELECT
    nullIf(l.chain_id, 0) AS chain_id,
    address,
    name,
    nullIf(toString(l.role), '') AS role,
    nullIf(toString(l.wallet_kind), '') AS wallet_kind
FROM label_rows AS l FINAL
WHERE generation = (SELECT max(generation) FROM label_rows);
