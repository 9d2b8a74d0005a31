-- Few operations lack their calldata, and this finds them without reading the others.
ALTER TABLE operation_rows ADD INDEX IF NOT EXISTS by_source calldata_source TYPE set(16) GRANULARITY 4;
ALTER TABLE operation_rows MATERIALIZE INDEX by_source;
