CREATE OR REPLACE VIEW labels AS
SELECT
    nullIf(l.chain_id, 0) AS chain_id,
    address,
    name,
    nullIf(toString(l.company), '') AS company,
    nullIf(toString(l.role), '') AS role,
    nullIf(toString(l.wallet_kind), '') AS wallet_kind
FROM label_rows AS l FINAL
WHERE generation = (SELECT max(generation) FROM label_rows);

-- One row per indexed chain and address, so that a join never doubles a row.
CREATE OR REPLACE VIEW names AS
SELECT c.chain_id AS chain_id, l.address AS address, argMax(toNullable(l.name), l.chain_id IS NOT NULL) AS label,
    argMax(l.company, l.chain_id IS NOT NULL) AS company
FROM labels AS l CROSS JOIN chains AS c
WHERE l.chain_id IS NULL OR l.chain_id = c.chain_id
GROUP BY c.chain_id, l.address;
