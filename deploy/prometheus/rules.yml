groups:
  - name: opscope
    rules:
      # A stopped container leaves DNS, and so has no `up` series at all.
      # `opscope run` has all roles in one process, whose target has the role `run` or none.
      - alert: OpscopeRoleDown
        expr: >-
          max by (job, role) (up{job="opscope"}) == 0
          or (
            absent(up{job="opscope", role="ingest"})
            or absent(up{job="opscope", role="decode"})
            or absent(up{job="opscope", role="sink"})
            or absent(up{job="opscope", role="watch"})
            or absent(up{job="opscope", role="serve"})
          ) unless on (job) up{job="opscope", role=~"run|"}
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: The role {{ or $labels.role "run" }} has no process that answers. Read its log.

      - alert: OpscopeChainBehind
        expr: max by (chain_id) (opscope_chain_seconds_behind) > 300
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Chain {{ $labels.chain_id }} is over five minutes behind. Run `opscope status`.

      - alert: OpscopeHeadStuck
        expr: max by (chain_id) (changes(opscope_chain_head_block[15m])) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The nodes of chain {{ $labels.chain_id }} have shown no new block for 15 minutes.

      - alert: OpscopeBlocksUnavailable
        expr: max by (chain_id) (opscope_chain_unavailable_blocks) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: No provider gives some wanted blocks of chain {{ $labels.chain_id }}. Run `opscope status`.

      - alert: OpscopeBlocksSuspect
        expr: max by (chain_id) (opscope_chain_suspect_blocks) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: Stored blocks of chain {{ $labels.chain_id }} may lack rows. Run `opscope verify --repair` with another provider.

      - alert: OpscopeProviderFailing
        expr: >-
          sum by (role, provider) (rate(opscope_rpc_errors_total[5m]))
          > 0.2 * sum by (role, provider) (rate(opscope_rpc_calls_total[5m]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: >-
            Over a fifth of the calls from {{ $labels.role }} to {{ $labels.provider }} fail.
            Lower its rate, or add a provider.

      - alert: OpscopeSinkFailing
        expr: sum by (role) (increase(opscope_sink_errors_total[5m])) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Writes from {{ $labels.role }} to ClickHouse keep failing. Its log says why.

      # Every process reports both topics, so the role that lags is told by the topic.
      - alert: OpscopeConsumerLag
        expr: >-
          label_replace(
            label_replace(max by (topic) (opscope_consumer_lag_messages) > 500, "role", "decode", "topic", ".*[.]raw"),
            "role", "sink", "topic", ".*[.]decoded")
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Messages wait in {{ $labels.topic }}. Add processes of {{ $labels.role }}.

      - alert: OpscopeDeadLetters
        expr: sum by (role, topic) (increase(opscope_dead_letters_total[30m])) > 0
        labels: {severity: warning}
        annotations:
          summary: >-
            The role {{ $labels.role }} could not read messages of {{ $labels.topic }}.
            Check that all roles run one release.
