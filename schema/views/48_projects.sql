CREATE OR REPLACE VIEW projects AS
SELECT
    JSONExtractString(p, 'name') AS project,
    toUInt32(n) AS precedence,
    JSONExtract(p, 'contracts', 'Array(String)') AS contracts,
    JSONExtract(p, 'wallets', 'Array(String)') AS wallets,
    JSONExtract(p, 'factories', 'Array(String)') AS factories,
    JSONExtract(p, 'builder_codes', 'Array(String)') AS builder_codes,
    JSONExtract(p, 'paymaster_data', 'Array(Tuple(offset UInt32, bytes String))') AS paymaster_data,
    toDateTime(JSONExtract(p, 'since', 'Nullable(UInt32)'), 'UTC') AS since,
    toDateTime(JSONExtract(p, 'until', 'Nullable(UInt32)'), 'UTC') AS until,
    toDecimal64OrZero(JSONExtractString(p, 'markup'), 8) AS markup
FROM (SELECT arrayPushBack(JSONExtractArrayRaw(argMax(projects, written_at)), '{"name":"other"}') AS list FROM project_rows)
ARRAY JOIN list AS p, arrayEnumerate(list) AS n;

-- The projects as the rule project_ranks needs them. A key is a thing that the config names, after a letter for its
-- kind. Its ranks are those of the projects that name it: the kind's strength, and then the project's precedence.
CREATE OR REPLACE VIEW internal_project_index AS
WITH (
    SELECT arraySort(groupArray((precedence, project, ifNull(toUInt32(since), 0), ifNull(toUInt32(until), 4294967295), markup)))
    FROM projects) AS listed
SELECT groupArray(key) AS keys, groupArray(ranks) AS ranks_of_keys,
    groupUniqArrayIf((toUInt32OrZero(substring(key, 2, 4)), length(key) - 5), startsWith(key, 'p')) AS marks,
    listed.2 AS names, listed.3 AS sinces, listed.4 AS untils, listed.5 AS markups
FROM (
    SELECT key, groupArray(toUInt32(bitShiftLeft(toUInt32(position('pwfcb', left(key, 1))), 24) + precedence)) AS ranks
    FROM projects
    ARRAY JOIN arrayConcat(
        arrayMap(m -> 'p' || leftPad(toString(m.1), 4, '0') || unhex(substring(m.2, 3)), paymaster_data),
        arrayMap(a -> 'w' || a, wallets), arrayMap(a -> 'f' || a, factories),
        arrayMap(a -> 'c' || a, contracts), arrayMap(a -> 'b' || a, builder_codes),
        ['g' || project]) AS key
    GROUP BY key
    ORDER BY key);

CREATE OR REPLACE VIEW operation_projects AS
WITH {{project_ranks true}} AS ranks
SELECT chain_id, block_number, block_time, transaction_hash, position, {{final}}, user_op_hash, entry_point, sender,
    paymaster, success, actual_gas_cost, payment_type, token, token_amount,
    {{project_of ranks}} AS project,
    {{in_coins actual_gas_cost}},
    arrayElementOrNull(['gate', 'paymaster-data', 'wallet', 'factory', 'contract', 'builder-code'],
        bitShiftRight(arrayMin(ranks), 24) + notEmpty(ranks)) AS evidence,
    {{other_projects_of ranks}} AS other_projects
FROM operation_rows AS o FINAL;
