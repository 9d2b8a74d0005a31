-- schema/ledger.sql has the rules, and says what the parameters mean.
CREATE OR REPLACE VIEW internal_ledger AS
WITH
    {earliest:UInt32} AS earliest, {since:UInt32} AS since, {until:UInt32} AS until, {kinds:Array(String)} AS kinds,
    accounts AS (SELECT arrayJoin({accounts:Array(String)}) AS account),
    sponsors AS (SELECT * FROM accounts),
    {{ledger_by_days}};

CREATE OR REPLACE VIEW deposit_ledger AS
SELECT * EXCEPT (first_block, stands_for),
    {{in_coins amount}},
    {{in_coins balance}},
    {{in_coins drift}}
FROM
(
    WITH
        0 AS earliest,
        {{runs_of}},
        charges AS (SELECT * FROM internal_charges),
        observations AS ({{observations true}}),
        entries AS ({{logged_entries}} UNION ALL {{observed_entries}}),
        {{balances}}
);
