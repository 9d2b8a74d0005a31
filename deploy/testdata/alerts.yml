# For `promtool test rules`. Each case has a series that must raise the alert, and one that must not.
rule_files: [../prometheus/rules.yml, ../prometheus/paymasters.yml]
tests:
  # One decoder of two is enough. The sink stops answering and then leaves DNS, and stays one alert.
  - interval: 1m
    input_series:
      - {series: 'up{job="opscope", role="ingest", instance="a"}', values: 1x9}
      - {series: 'up{job="opscope", role="decode", instance="b"}', values: 0x9}
      - {series: 'up{job="opscope", role="decode", instance="c"}', values: 1x9}
      - {series: 'up{job="opscope", role="sink", instance="d"}', values: 1 0 0 stale}
      - {series: 'up{job="opscope", role="watch", instance="e"}', values: 1 0x8}
      - {series: 'up{job="opscope", role="serve", instance="f"}', values: 1x9}
    alert_rule_test:
      - {alertname: OpscopeRoleDown, eval_time: 3m, exp_alerts: []}
      - alertname: OpscopeRoleDown
        eval_time: 4m
        exp_alerts:
          - exp_labels: {severity: critical, job: opscope, role: sink}
            exp_annotations:
              summary: The role sink has no process that answers. Read its log.
          - exp_labels: {severity: critical, job: opscope, role: watch}
            exp_annotations:
              summary: The role watch has no process that answers. Read its log.

  # A healthy `opscope run` pages nobody, with or without a role on its target, and a dead one pages once.
  - interval: 1m
    input_series:
      - {series: 'up{job="opscope", instance="a"}', values: 1x9}
    alert_rule_test:
      - {alertname: OpscopeRoleDown, eval_time: 9m, exp_alerts: []}

  - interval: 1m
    input_series:
      - {series: 'up{job="opscope", role="run", instance="a"}', values: 1x5 0x5}
    alert_rule_test:
      - {alertname: OpscopeRoleDown, eval_time: 5m, exp_alerts: []}
      - alertname: OpscopeRoleDown
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, job: opscope, role: run}
            exp_annotations:
              summary: The role run has no process that answers. Read its log.

  - interval: 1m
    input_series:
      - {series: 'up{job="other", role="sink"}', values: 1x9}
    alert_rule_test:
      - {alertname: OpscopeRoleDown, eval_time: 2m, exp_alerts: []}
      - alertname: OpscopeRoleDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: opscope, role: ingest}
            exp_annotations:
              summary: The role ingest has no process that answers. Read its log.
          - exp_labels: {severity: critical, job: opscope, role: decode}
            exp_annotations:
              summary: The role decode has no process that answers. Read its log.
          - exp_labels: {severity: critical, job: opscope, role: sink}
            exp_annotations:
              summary: The role sink has no process that answers. Read its log.
          - exp_labels: {severity: critical, job: opscope, role: watch}
            exp_annotations:
              summary: The role watch has no process that answers. Read its log.
          - exp_labels: {severity: critical, job: opscope, role: serve}
            exp_annotations:
              summary: The role serve has no process that answers. Read its log.

  - interval: 1m
    input_series:
      - {series: 'opscope_chain_seconds_behind{chain_id="1"}', values: 301x20}
      - {series: 'opscope_chain_seconds_behind{chain_id="10"}', values: 300x20}
    alert_rule_test:
      - {alertname: OpscopeChainBehind, eval_time: 9m, exp_alerts: []}
      - alertname: OpscopeChainBehind
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: critical, chain_id: "1"}
            exp_annotations:
              summary: Chain 1 is over five minutes behind. Run `opscope status`.

  - interval: 1m
    input_series:
      - {series: 'opscope_chain_head_block{chain_id="1"}', values: 1 2x30}
      - {series: 'opscope_chain_head_block{chain_id="10"}', values: 1+1x30}
    alert_rule_test:
      - {alertname: OpscopeHeadStuck, eval_time: 15m, exp_alerts: []}
      - alertname: OpscopeHeadStuck
        eval_time: 25m
        exp_alerts:
          - exp_labels: {severity: warning, chain_id: "1"}
            exp_annotations:
              summary: The nodes of chain 1 have shown no new block for 15 minutes.

  - interval: 1m
    input_series:
      - {series: 'opscope_chain_unavailable_blocks{chain_id="1"}', values: 1x20}
      - {series: 'opscope_chain_unavailable_blocks{chain_id="10"}', values: 0x20}
    alert_rule_test:
      - {alertname: OpscopeBlocksUnavailable, eval_time: 9m, exp_alerts: []}
      - alertname: OpscopeBlocksUnavailable
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, chain_id: "1"}
            exp_annotations:
              summary: No provider gives some wanted blocks of chain 1. Run `opscope status`.

  - interval: 1m
    input_series:
      - {series: 'opscope_chain_suspect_blocks{chain_id="1"}', values: 1x70}
      - {series: 'opscope_chain_suspect_blocks{chain_id="10"}', values: 0x70}
    alert_rule_test:
      - {alertname: OpscopeBlocksSuspect, eval_time: 59m, exp_alerts: []}
      - alertname: OpscopeBlocksSuspect
        eval_time: 60m
        exp_alerts:
          - exp_labels: {severity: warning, chain_id: "1"}
            exp_annotations:
              summary: Stored blocks of chain 1 may lack rows. Run `opscope verify --repair` with another provider.

  - interval: 1m
    input_series:
      - {series: 'opscope_rpc_calls_total{role="ingest", provider="a", method="eth_getLogs"}', values: 0+100x20}
      - {series: 'opscope_rpc_errors_total{role="ingest", provider="a", kind="timeout"}', values: 0+25x20}
      - {series: 'opscope_rpc_calls_total{role="ingest", provider="b", method="eth_getLogs"}', values: 0+100x20}
      - {series: 'opscope_rpc_errors_total{role="ingest", provider="b", kind="timeout"}', values: 0+15x20}
    alert_rule_test:
      - {alertname: OpscopeProviderFailing, eval_time: 9m, exp_alerts: []}
      - alertname: OpscopeProviderFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, role: ingest, provider: a}
            exp_annotations:
              summary: Over a fifth of the calls from ingest to a fail. Lower its rate, or add a provider.

  - interval: 1m
    input_series:
      - {series: 'opscope_sink_errors_total{role="sink"}', values: 0+1x20}
      - {series: 'opscope_sink_errors_total{role="ingest"}', values: 0 1x20}
    alert_rule_test:
      - {alertname: OpscopeSinkFailing, eval_time: 9m, exp_alerts: []}
      - alertname: OpscopeSinkFailing
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: critical, role: sink}
            exp_annotations:
              summary: Writes from sink to ClickHouse keep failing. Its log says why.

  - interval: 1m
    input_series:
      - {series: 'opscope_consumer_lag_messages{role="ingest", topic="opscope.raw"}', values: 501x20}
      - {series: 'opscope_consumer_lag_messages{role="decode", topic="opscope.decoded"}', values: 501x20}
      - {series: 'opscope_consumer_lag_messages{role="decode", topic="other.raw"}', values: 500x20}
      - {series: 'opscope_consumer_lag_messages{role="sink", topic="other.raw"}', values: 500x20}
    alert_rule_test:
      - {alertname: OpscopeConsumerLag, eval_time: 14m, exp_alerts: []}
      - alertname: OpscopeConsumerLag
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, role: decode, topic: opscope.raw}
            exp_annotations:
              summary: Messages wait in opscope.raw. Add processes of decode.
          - exp_labels: {severity: warning, role: sink, topic: opscope.decoded}
            exp_annotations:
              summary: Messages wait in opscope.decoded. Add processes of sink.

  - interval: 1m
    input_series:
      - {series: 'opscope_dead_letters_total{role="decode", topic="opscope.raw"}', values: 0 0 1x5}
      - {series: 'opscope_dead_letters_total{role="sink", topic="opscope.decoded"}', values: 3x7}
    alert_rule_test:
      - {alertname: OpscopeDeadLetters, eval_time: 1m, exp_alerts: []}
      - alertname: OpscopeDeadLetters
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: warning, role: decode, topic: opscope.raw}
            exp_annotations:
              summary: The role decode could not read messages of opscope.raw. Check that all roles run one release.

  - interval: 1m
    input_series:
      - {series: 'opscope_alerts_firing{role="watch", chain_id="1", kind="low-balance"}', values: 0 1}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="0", kind="blind"}', values: 0 1}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="1", kind="low-runway"}', values: 0 2}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="10", kind="low-balance"}', values: 0 0}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="10", kind="drift"}', values: 0 0}
    alert_rule_test:
      - {alertname: OpscopePaymasterAtRisk, eval_time: 0m, exp_alerts: []}
      - alertname: OpscopePaymasterAtRisk
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: critical, role: watch, chain_id: "1", kind: low-balance}
            exp_annotations:
              summary: The alert low-balance fires in watch for chain 1. See docs/alerts.md.
          - exp_labels: {severity: critical, role: watch, chain_id: "0", kind: blind}
            exp_annotations:
              summary: The alert blind fires in watch. See docs/alerts.md.

  - interval: 1m
    input_series:
      - {series: 'opscope_alerts_firing{role="watch", chain_id="1", kind="low-balance"}', values: 0 1}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="0", kind="blind"}', values: 0 1}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="1", kind="low-runway"}', values: 0 2}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="10", kind="low-balance"}', values: 0 0}
      - {series: 'opscope_alerts_firing{role="watch", chain_id="10", kind="drift"}', values: 0 0}
    alert_rule_test:
      - {alertname: OpscopePaymasterWarning, eval_time: 0m, exp_alerts: []}
      - alertname: OpscopePaymasterWarning
        eval_time: 1m
        exp_alerts:
          - exp_labels: {severity: warning, role: watch, chain_id: "1", kind: low-runway}
            exp_annotations:
              summary: The alert low-runway fires in watch for chain 1. See docs/alerts.md.

  - interval: 1m
    input_series:
      - {series: 'opscope_paymaster_runway_seconds{chain_id="1", paymaster="0xa", entry_point="0xe"}', values: 7200x9}
      - {series: 'opscope_paymaster_runway_seconds{chain_id="1", paymaster="0xb", entry_point="0xe"}', values: 21600x9}
    alert_rule_test:
      - {alertname: OpscopeDepositRunningOut, eval_time: 4m, exp_alerts: []}
      - alertname: OpscopeDepositRunningOut
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, chain_id: "1", paymaster: "0xa", entry_point: "0xe"}
            exp_annotations:
              summary: The deposit of 0xa in 0xe on chain 1 lasts 2h 0m 0s. Top it up.

  - interval: 1m
    input_series:
      - {series: 'opscope_alert_delivery_errors_total{role="watch", channel="slack"}', values: 0 0 1}
      - {series: 'opscope_alert_delivery_errors_total{role="watch", channel="email"}', values: 4 4 4}
    alert_rule_test:
      - {alertname: OpscopeAlertDeliveryFailing, eval_time: 1m, exp_alerts: []}
      - alertname: OpscopeAlertDeliveryFailing
        eval_time: 2m
        exp_alerts:
          - exp_labels: {severity: critical, role: watch, channel: slack}
            exp_annotations:
              summary: Sending alerts from watch to slack failed. Read its log, and run `opscope alerts test`.
