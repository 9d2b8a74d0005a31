-- The subject of an alert on a project's cap is such as "day usd of NAME 2025-01-31".
CREATE OR REPLACE VIEW alerts AS
SELECT id, chain_id, nullIf(a.paymaster, '') AS paymaster, nullIf(a.entry_point, '') AS entry_point, toString(a.kind) AS kind, message, fired_at, resolved_at,
    toString(a.severity) AS severity,
    nullIf(if(startsWith(a.kind, 'cap-'), extract(replaceRegexpOne(subject, ' [0-9]+-[0-9-]+$', ''), ' of (.*)'), ''), '') AS project
FROM alert_rows AS a FINAL;
