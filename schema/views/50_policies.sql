CREATE OR REPLACE VIEW policies AS
WITH per -> toUInt256OrNull(JSONExtractString(arrayFirst(
    c -> JSONExtractString(c, 'per') = per AND JSONExtractString(c, 'unit') = 'wei', JSONExtractArrayRaw(p, 'caps')), 'amount')) AS in_wei
SELECT
    JSONExtractUInt(p, 'chain_id') AS chain_id,
    JSONExtractString(p, 'paymaster') AS paymaster,
    in_wei('operation') AS cap_per_operation,
    in_wei('wallet-day') AS cap_per_wallet_day,
    in_wei('day') AS cap_per_day,
    in_wei('month') AS cap_per_month,
    JSONExtract(p, 'contracts', 'Array(String)') AS allowed_contracts,
    JSONExtract(p, 'new_wallets_per_hour', 'Nullable(UInt64)') AS cap_new_wallets_per_hour,
    JSONExtract(p, 'gate_is_only_signer', 'Bool') AS gate_is_only_signer
FROM policy_rows FINAL
ARRAY JOIN JSONExtractArrayRaw(policies) AS p;

-- Every cap once. Chain 0 stands for all chains, and an empty payer or project for any.
-- A project's cap in coins is stored with 18 decimals, because it holds on every chain.
CREATE OR REPLACE VIEW internal_caps AS
SELECT DISTINCT if(JSONExtractBool(item, 'across_chains'), 0, watched_chain) AS cap_chain, cap_payer, cap_project,
    JSONExtractString(item, 'per') AS cap, JSONExtractString(item, 'unit') AS unit,
    toDecimal256(JSONExtractString(item, 'amount'), 6)
        / if(JSONExtractBool(item, 'in_coins'), toUInt64(1e18 / ifNull({{units_per_coin watched_chain}}, 1e18)), 1) AS allowed
FROM
(
    SELECT JSONExtractUInt(p, 'chain_id') AS watched_chain, JSONExtractString(p, 'paymaster') AS cap_payer, '' AS cap_project,
        JSONExtractArrayRaw(p, 'caps') AS items
    FROM policy_rows FINAL
    ARRAY JOIN JSONExtractArrayRaw(policies) AS p
    UNION ALL
    SELECT chain_id, '', JSONExtractString(p, 'name'), JSONExtractArrayRaw(p, 'caps')
    FROM (SELECT arrayJoin(JSONExtractArrayRaw(argMax(projects, written_at))) AS p FROM project_rows) AS defined
    CROSS JOIN (SELECT DISTINCT chain_id FROM policies) AS watched
)
ARRAY JOIN items AS item;

CREATE OR REPLACE VIEW cap_progress AS
WITH
    arrayFilter(w -> if(chain_id IS NULL, NOT w.3, w.1 = assumeNotNull(chain_id)) AND ifNull(paymaster, w.2) = w.2, (
        SELECT groupArray((chain_id, paymaster, {{is_testnet chain_id}})) FROM policies)) AS counted,
    counted.1 AS needed_chains, counted.2 AS needed_paymasters,
    period_start AS needed_since, toDateTime(4294967295) AS needed_until,
    if(project IS NULL, [], (SELECT [if(max(notEmpty(factories)), 'history', ''), if(max({{needs_calldata}}), 'calldata', '')] FROM projects)) AS needed_causes
SELECT *, {{account if(unit = 'usd', unpriced_operations, 0)}}
FROM ({{cap_use now('UTC')}});

-- The parameters are the first Unix time, and the one after the last.
CREATE OR REPLACE VIEW internal_violations AS
WITH
    toDateTime(toStartOfMonth(toDateTime({since:UInt32}, 'UTC')), 'UTC') AS earliest,
    toDateTime({since:UInt32}, 'UTC') AS calls_since,
    toDateTime({until:UInt32}, 'UTC') AS latest,
    {{violations true}};

CREATE OR REPLACE VIEW policy_violations AS
WITH toDateTime(0, 'UTC') AS earliest, earliest AS calls_since, toDateTime(4294967295, 'UTC') AS latest,
    {{violations tally IN (SELECT tally FROM passed)}};
