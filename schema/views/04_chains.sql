CREATE OR REPLACE VIEW chains AS
SELECT
    chain_id,
    if(known = '', 'Chain ' || toString(chain_id), known) AS name,
    nullIf({{chain_coin chain_id}}, '') AS coin,
    nullIf({{chain_explorer chain_id}}, '') AS explorer,
    if(known = '', NULL, toBool({{is_testnet chain_id}})) AS testnet,
    JSONExtractUInt(status, 'head') AS head_block,
    JSONExtractUInt(status, 'final') AS final_block,
    toDateTime(intDiv(JSONExtractInt(status, 'reported_at'), 1000), 'UTC') AS reported_at
FROM (SELECT *, {{chain_name chain_id}} AS known FROM status_rows FINAL) AS s;
