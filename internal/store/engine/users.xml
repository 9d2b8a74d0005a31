<!-- opscope writes this file anew at every start of the engine. -->
<clickhouse>
    <profiles>
        <default>
            <!-- Nothing here reads profiles or statistics, and each statement would pay for them. -->
            <log_queries>0</log_queries>
            <log_processors_profiles>0</log_processors_profiles>
            <send_profile_events>0</send_profile_events>
            <memory_profiler_step>0</memory_profiler_step>
            <query_profiler_real_time_period_ns>0</query_profiler_real_time_period_ns>
            <query_profiler_cpu_time_period_ns>0</query_profiler_cpu_time_period_ns>
            <use_statistics>0</use_statistics>
            <use_statistics_for_part_pruning>0</use_statistics_for_part_pruning>
        </default>
        <startup>
            <!-- The session that keeps the engine alive fills this one place, which shuts all others out. -->
            <max_sessions_for_user>1</max_sessions_for_user>
        </startup>
        <analyst>
            <!-- 2 forbids writes but lets a query change its other settings. -->
            <readonly>2</readonly>
            <join_use_nulls>1</join_use_nulls>
            <!-- Each block's wallets are looked up in one pass over their table, so fewer blocks are faster. -->
            <preferred_block_size_bytes>16000000</preferred_block_size_bytes>
            <!-- An analyst must leave the indexer its memory. -->
            <max_memory_usage_for_user>{reader_bytes}</max_memory_usage_for_user>
            <max_bytes_before_external_group_by>{spill_bytes}</max_bytes_before_external_group_by>
            <max_bytes_before_external_sort>{spill_bytes}</max_bytes_before_external_sort>
            <max_bytes_before_external_join>{spill_bytes}</max_bytes_before_external_join>
            <cancel_http_readonly_queries_on_client_close>1</cancel_http_readonly_queries_on_client_close>
            <max_temporary_data_on_disk_size_for_user>{disk_bytes}</max_temporary_data_on_disk_size_for_user>
            <!-- A query's own SETTINGS must not lift a limit, hide memory from it, or outlive its client. -->
            <constraints>
                <max_memory_usage_for_user><readonly/></max_memory_usage_for_user>
                <max_temporary_data_on_disk_size_for_user><readonly/></max_temporary_data_on_disk_size_for_user>
                <max_untracked_memory><readonly/></max_untracked_memory>
                <cancel_http_readonly_queries_on_client_close><readonly/></cancel_http_readonly_queries_on_client_close>
                <interactive_delay><max>1000000</max></interactive_delay>
                <max_threads><max>256</max></max_threads>
            </constraints>
        </analyst>
    </profiles>
    <quotas>
        <default/>
    </quotas>
    <users>
        <!-- The start-up query runs as default, which can have no password. So it may do
             nothing else, or any local user or web page could read files through it. -->
        <default>
            <password/>
            <networks><ip>127.0.0.1</ip></networks>
            <profile>startup</profile>
            <grants>
                <query>GRANT SYSTEM LISTEN ON *.*</query>
                <query>GRANT SELECT ON system.numbers</query>
            </grants>
        </default>
        <opscope>
            <password_sha256_hex>{writer_sha256}</password_sha256_hex>
            <networks><ip>127.0.0.1</ip></networks>
            <profile>default</profile>
        </opscope>
        <analyst>
            <password_sha256_hex>{reader_sha256}</password_sha256_hex>
            <networks><ip>127.0.0.1</ip></networks>
            <profile>analyst</profile>
            <grants>
                <query>GRANT SELECT ON opscope.*</query>
                <query>GRANT dictGet ON opscope_lookups.*</query>
            </grants>
            <!-- A view reads its tables with the user's rights, so those must be granted. These filters keep them
                 out of the lists that BI tools show. opscope's own commands need the whole lists. -->
            <databases>
                <system>
                    <databases><filter>{is_own} OR name != 'opscope_lookups'</filter></databases>
                    <tables><filter>{is_own} OR NOT startsWith(database, 'opscope')
                        OR (engine = 'View' AND NOT startsWith(name, 'internal_'))</filter></tables>
                    <columns><filter>{is_own}
                        OR (database, table) IN (SELECT database, name FROM system.tables)</filter></columns>
                </system>
            </databases>
        </analyst>
    </users>
</clickhouse>
