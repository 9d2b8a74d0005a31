CREATE OR REPLACE VIEW chains AS
SELECT
    chain_id,
    if(known.2 = '', 'Chain ' || toString(chain_id), known.2) AS name,
    nullIf(known.3, '') AS coin,
    nullIf(known.4, '') AS explorer,
    if(known.2 = '', NULL, known.5) AS testnet,
    JSONExtractUInt(status, 'head') AS head_block,
    JSONExtractUInt(status, 'final') AS final_block,
    toDateTime(intDiv(JSONExtractInt(status, 'reported_at'), 1000), 'UTC') AS reported_at
FROM (SELECT *, arrayFirst(c -> c.1 = chain_id, {{chains}}) AS known FROM status_rows FINAL) AS s;
