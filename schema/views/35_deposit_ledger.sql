-- schema/ledger.sql has the rules, and says what the parameters mean.
CREATE OR REPLACE VIEW internal_ledger AS
WITH
    {accounts:Array(String)} AS accounts, {earliest:UInt32} AS earliest, {block:UInt64} AS block,
    {since:UInt32} AS since, {until:UInt32} AS until, {singly:Bool} AS singly,
    {{ledger_by_days}};

CREATE OR REPLACE VIEW internal_single_ledger AS
WITH
    0 AS earliest,
    {{runs_of}},
    some_charges AS (SELECT * FROM internal_charges),
    some_observations AS ({{observations true}}),
    entries AS ({{single_entries}}),
    {{balances}};

-- The paymasters' last days are counted on from the sums, so the first rows come before all history is sorted.
CREATE OR REPLACE VIEW deposit_ledger AS
WITH assumeNotNull((SELECT toUInt32(greatest(toUInt16(max(day)) - 1, 0) * 86400) FROM deposit_day_rows)) AS lately
SELECT * EXCEPT (first_block, first_anchor, charges, observations),
    {{in_coins amount}},
    {{in_coins balance}},
    {{in_coins drift}}
FROM
(
    SELECT * FROM ({{ledger_of_paymasters lately}}) WHERE block_time >= toDateTime(lately)
    UNION ALL
    SELECT * FROM internal_single_ledger WHERE block_time < toDateTime(lately) OR NOT {{is_paymaster}}
);
