CREATE OR REPLACE VIEW indexed_ranges AS
SELECT
    chain_id,
    run.1 AS from_block,
    run.2 AS to_block,
    JSONExtract(status, 'paymasters', 'Array(String)') AS only_paymasters
FROM status_rows FINAL
ARRAY JOIN JSONExtract(status, 'complete', 'Array(Tuple(from UInt64, to Nullable(UInt64)))') AS run;
