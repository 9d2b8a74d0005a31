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

CREATE OR REPLACE VIEW deposit_ledger AS
SELECT * EXCEPT (first_block, first_anchor, charges, observations),
    {{in_coins amount}},
    {{in_coins balance}},
    {{in_coins drift}}
FROM internal_single_ledger;
