CREATE OR REPLACE VIEW factories AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, emptyArrayString() AS needed_causes
SELECT t.chain_id AS chain_id, t.address AS address, label, deployments, first_day, last_day,
    {{account 0}}
FROM
(
    SELECT chain_id, assumeNotNull(d.address) AS address, sum(d.deployments) AS deployments, min(day) AS first_day, max(day) AS last_day
    FROM internal_daily_totals AS d WHERE dimension = 'factory' AND d.address IS NOT NULL GROUP BY chain_id, address
) AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;

CREATE OR REPLACE VIEW apps AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, ['calldata'] AS needed_causes
SELECT t.chain_id AS chain_id, t.address AS address, label, operations, failed_operations, spend, first_day, last_day,
    {{in_coins spend}},
    {{account 0}}
FROM
(
    SELECT chain_id, assumeNotNull(d.address) AS address, sum(d.operations) AS operations, sum(d.failed_operations) AS failed_operations,
        sum(d.spend) AS spend, min(day) AS first_day, max(day) AS last_day
    FROM internal_daily_totals AS d WHERE dimension = 'app' AND d.address IS NOT NULL GROUP BY chain_id, address
) AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;

CREATE OR REPLACE VIEW bundlers AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, ['dropped', 'reverted-bundles'] AS needed_causes,
    chain_id IN (SELECT chain_id FROM internal_reported_gaps WHERE cause = 'reverted-bundles') AS were_not_sought
SELECT t.chain_id AS chain_id, t.address AS address, label, bundles, operations, revenue, cost, profit,
    if(were_not_sought, NULL, t.reverted_count) AS reverted_bundles, if(were_not_sought, NULL, t.lost) AS loss,
    {{in_coins revenue}},
    {{in_coins cost}},
    {{in_coins profit}},
    {{in_coins loss}},
    {{account 0}}
FROM
(
    SELECT chain_id, assumeNotNull(toString(bundler)) AS address, countIf(NOT reverted) AS bundles,
        sumIf(b.operations, NOT reverted) AS operations, {{bundle_revenue}} AS revenue, {{bundle_cost}} AS cost,
        {{bundle_profit}} AS profit, countIf(reverted) AS reverted_count, {{bundle_loss}} AS lost
    FROM bundle_rows AS b FINAL WHERE bundler IS NOT NULL GROUP BY chain_id, address
) AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;
