<!-- opscope writes this file anew at every start of the engine. -->
<clickhouse>
    <listen_host>127.0.0.1</listen_host>
    <tcp_port>{tcp_port}</tcp_port>
    <http_port>{http_port}</http_port>
    <timezone>UTC</timezone>
    <users_config>users.xml</users_config>
    <logger>
        <level>warning</level>
        <console>1</console>
        <async>0</async>
    </logger>

    <!-- Sized for a machine that has other work too. No system log table is named, so none is kept. -->
    <background_pool_size>4</background_pool_size>
    <background_schedule_pool_size>8</background_schedule_pool_size>
    <background_common_pool_size>2</background_common_pool_size>
    <background_move_pool_size>1</background_move_pool_size>
    <background_fetches_pool_size>1</background_fetches_pool_size>
    <max_thread_pool_free_size>96</max_thread_pool_free_size>
    <mark_cache_size>134217728</mark_cache_size>
    <index_mark_cache_size>67108864</index_mark_cache_size>

    <!-- By default each table looks for work several times a second, which costs as much as following a chain.
         An insert wakes its table's merges at once. -->
    <background_processing_pool_thread_sleep_seconds_if_nothing_to_do>5</background_processing_pool_thread_sleep_seconds_if_nothing_to_do>
    <background_streaming_processing_pool_thread_sleep_seconds_if_nothing_to_do>60</background_streaming_processing_pool_thread_sleep_seconds_if_nothing_to_do>
    <memory_worker_period_ms>500</memory_worker_period_ms>

    <merge_tree>
        <merge_tree_clear_old_parts_interval_seconds>10</merge_tree_clear_old_parts_interval_seconds>
        <!-- A new block costs by the files of its parts, so small indexes share one. -->
        <packed_skip_index_max_bytes>65536</packed_skip_index_max_bytes>
        <!-- A projection would treble the cost of a small insert, so it waits for the first merge. -->
        <materialize_projections_on_insert>0</materialize_projections_on_insert>
        <materialize_projections_on_merge>1</materialize_projections_on_merge>
        <!-- No query here gains from statistics, and every merge would pay for them. -->
        <auto_statistics_types></auto_statistics_types>
        <materialize_statistics_on_merge>0</materialize_statistics_on_merge>
        <write_marks_for_substreams_in_compact_parts>0</write_marks_for_substreams_in_compact_parts>
        <!-- The defaults of these exceed the small pool, which ClickHouse refuses. -->
        <number_of_free_entries_in_pool_to_execute_mutation>2</number_of_free_entries_in_pool_to_execute_mutation>
        <number_of_free_entries_in_pool_to_lower_max_size_of_merge>2</number_of_free_entries_in_pool_to_lower_max_size_of_merge>
        <number_of_free_entries_in_pool_to_execute_optimize_entire_partition>2</number_of_free_entries_in_pool_to_execute_optimize_entire_partition>
    </merge_tree>
</clickhouse>
