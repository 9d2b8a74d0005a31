CREATE OR REPLACE VIEW dropped AS
SELECT
    maxOrNullIf(dropped_before, kind = 'operations') AS operations_before,
    maxOrNullIf(dropped_before, kind = 'raw') AS raw_blocks_before
FROM dropped_rows;

CREATE OR REPLACE VIEW internal_charges AS
WITH {{dropped_border}}
{{kept_charges}}
UNION ALL
{{dropped_charges}};
