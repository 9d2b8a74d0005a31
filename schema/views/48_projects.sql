CREATE OR REPLACE VIEW projects AS
SELECT
    JSONExtractString(p, 'name') AS project,
    toUInt32(n) AS precedence,
    JSONExtract(p, 'contracts', 'Array(String)') AS contracts,
    JSONExtract(p, 'wallets', 'Array(String)') AS wallets,
    JSONExtract(p, 'factories', 'Array(String)') AS factories,
    JSONExtract(p, 'builder_codes', 'Array(String)') AS builder_codes
FROM (SELECT arrayPushBack(JSONExtractArrayRaw(argMax(projects, written_at)), '{"name":"other"}') AS list FROM project_rows)
ARRAY JOIN list AS p, arrayEnumerate(list) AS n;

-- Each thing that the config names, with the first project that names it.
-- The empty key stands for "other", so that no kind's list is empty.
CREATE OR REPLACE VIEW internal_project_keys AS
SELECT kind, key, min(precedence) AS first_precedence
FROM (
    SELECT precedence, kind, arrayJoin(if(project = 'other', [''], keys)) AS key
    FROM projects
    ARRAY JOIN ['contract', 'wallet', 'factory', 'code'] AS kind, [contracts, wallets, factories, builder_codes] AS keys)
GROUP BY kind, key;

-- The wallets that the projects' factories deployed. Without such factories it reads nothing.
CREATE OR REPLACE VIEW internal_project_wallets AS
SELECT id, transform(deployer, {{project_keys factory}}) AS precedence
FROM ({{deployers (SELECT countIf(notEmpty(factories)) FROM projects) > 0}})
WHERE deployer IN (SELECT arrayJoin(factories) FROM projects);

CREATE OR REPLACE VIEW operation_projects AS
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, user_op_hash, entry_point, sender,
    paymaster, success, actual_gas_cost, payment_type, token, token_amount,
    {{project}} AS project,
    {{in_coins actual_gas_cost}}
FROM operation_rows AS o FINAL
{{project_join}};
