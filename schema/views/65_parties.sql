-- The API reads the internal views, which take half as long to plan, and adds names and what they lack itself.
CREATE OR REPLACE VIEW internal_factories AS
SELECT chain_id, assumeNotNull(d.address) AS address, sum(d.deployments) AS deployments,
    min(day) AS first_day, max(day) AS last_day
FROM internal_daily_totals AS d
WHERE dimension = 'factory' AND d.address IS NOT NULL
GROUP BY chain_id, address;

CREATE OR REPLACE VIEW factories AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, emptyArrayString() AS needed_causes
SELECT t.chain_id AS chain_id, t.address AS address, label, deployments, first_day, last_day,
    {{account 0}}
FROM internal_factories AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;

-- There are many apps, and through internal_daily_totals all sums of each would be read.
CREATE OR REPLACE VIEW internal_apps AS
WITH (SELECT day FROM internal_rolled_up_until) AS border
SELECT chain_id, address, sum(d.operations) AS operations, sum(d.failed_operations) AS failed_operations,
    sum(d.spend) AS spend, min(day) AS first_day, max(day) AS last_day
FROM
(
    SELECT day, chain_id, address, operations, failed_operations, spend
    FROM daily_rows FINAL
    ARRAY JOIN keys AS address, each_operations AS operations, each_failed_operations AS failed_operations,
        each_spend AS spend
    WHERE dimension = 'app' AND day < border
    UNION ALL
    SELECT toDate(block_time) AS day, chain_id, ifNull(app, '') AS address, {{operations}}, {{failed_operations}},
        {{spend}}
    FROM operation_rows FINAL
    WHERE day >= border
    GROUP BY day, chain_id, address
) AS d
WHERE address != ''
GROUP BY chain_id, address;

CREATE OR REPLACE VIEW apps AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, ['calldata'] AS needed_causes
SELECT t.chain_id AS chain_id, t.address AS address, label, operations, failed_operations, spend, first_day, last_day,
    {{in_coins spend}},
    {{account 0}}
FROM internal_apps AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;

-- Each row sums bundles that are alike, so the rules for bundles hold for it too.
CREATE OR REPLACE VIEW internal_bundle_count AS
SELECT toDate(block_time) AS day, chain_id, ifNull(toString(b.bundler), '') AS bundler, reverted, count() AS bundles,
    sum(b.operations) AS operations, sum(b.revenue) AS revenue, sum(b.cost) AS cost
FROM bundle_rows AS b FINAL
GROUP BY day, chain_id, bundler, reverted, b.cost IS NULL;

CREATE OR REPLACE VIEW internal_bundlers AS
WITH (SELECT day FROM internal_rolled_up_until) AS border,
    (SELECT toDate(max(dropped_before)) FROM dropped_rows WHERE kind = 'operations') AS first_kept_day,
    chain_id IN (SELECT chain_id FROM internal_reported_gaps WHERE cause = 'reverted-bundles') AS were_not_sought
SELECT chain_id, bundler AS address, sumIf(b.bundles, NOT reverted) AS bundles,
    sumIf(b.operations, NOT reverted) AS operations,
    {{bundle_revenue}} AS revenue, {{bundle_cost}} AS cost, {{bundle_profit}} AS profit,
    if(were_not_sought, NULL, sumIf(b.bundles, reverted)) AS reverted_bundles,
    if(were_not_sought, NULL, {{bundle_loss}}) AS loss
FROM
(
    SELECT day, chain_id, s.bundler AS bundler, s.reverted AS reverted, s.bundles AS bundles,
        s.operations AS operations, s.revenue AS revenue, s.cost AS cost
    FROM daily_bundle_rows FINAL
    ARRAY JOIN sums AS s
    WHERE day >= first_kept_day AND day < border
    UNION ALL
    SELECT * FROM internal_bundle_count WHERE day >= border
) AS b
WHERE bundler != ''
GROUP BY chain_id, address;

CREATE OR REPLACE VIEW bundlers AS
WITH {{all_time}}, emptyArrayString() AS needed_paymasters, ['dropped', 'reverted-bundles'] AS needed_causes
SELECT t.chain_id AS chain_id, t.address AS address, label, bundles, operations, revenue, cost, profit,
    reverted_bundles, loss,
    {{in_coins revenue}},
    {{in_coins cost}},
    {{in_coins profit}},
    {{in_coins loss}},
    {{account 0}}
FROM internal_bundlers AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address;

CREATE OR REPLACE VIEW internal_daily_companies AS
SELECT day, t.chain_id AS chain_id, dimension, company, sum(t.operations) AS operations,
    sum(t.failed_operations) AS failed_operations, sum(t.deployments) AS deployments, sum(t.gas_cost) AS gas_cost,
    sum(t.spend) AS spend
FROM internal_daily_totals AS t
LEFT JOIN names AS n ON n.chain_id = t.chain_id AND n.address = t.address
WHERE t.address IS NOT NULL
GROUP BY day, chain_id, dimension, company;

CREATE OR REPLACE VIEW daily_companies AS
WITH {{one_day}}, emptyArrayString() AS needed_paymasters, if(dimension = 'app', ['calldata'], []) AS needed_causes
SELECT *, {{account 0}}
FROM internal_daily_companies;
