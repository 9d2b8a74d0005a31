CREATE OR REPLACE VIEW silences AS
SELECT id, nullIf(s.kind, '') AS kind, nullIf(s.paymaster, '') AS paymaster, nullIf(s.project, '') AS project,
    nullIf(s.chain_id, 0) AS chain_id, comment, starts_at, ends_at
FROM silence_rows AS s FINAL;

CREATE OR REPLACE VIEW alerts AS
SELECT id, chain_id, nullIf(a.paymaster, '') AS paymaster, nullIf(a.entry_point, '') AS entry_point, toString(a.kind) AS kind, message, fired_at, resolved_at,
    toString(a.severity) AS severity,
    nullIf(a.project, '') AS project,
    {{silenced_until}} AS silenced_until
FROM alert_rows AS a FINAL;
