-- These find an owner's wallets without reading the others.
ALTER TABLE wallet_event_rows
    ADD INDEX IF NOT EXISTS by_owner arrayFilter((s, e) -> e = 'owner-added', subjects, events) TYPE bloom_filter(0.001) GRANULARITY 4;
ALTER TABLE wallet_event_rows MATERIALIZE INDEX by_owner
SETTINGS alter_sync = 0;

ALTER TABLE wallet_lookup_rows
    ADD INDEX IF NOT EXISTS by_owner arrayFilter((s, e) -> e = 'owner-added', subjects, events) TYPE bloom_filter(0.001) GRANULARITY 4;
ALTER TABLE wallet_lookup_rows MATERIALIZE INDEX by_owner
SETTINGS alter_sync = 0;
