# Thresholds live in opscope's settings; these rules pass on what the watcher decides.
# Aggregating drops `instance`, so that an alert stays the same one when the standby takes over.
# The severities are the watcher's own. An alert that concerns no one chain has the chain_id 0.
groups:
  - name: opscope-paymasters
    rules:
      - alert: OpscopePaymasterAtRisk
        expr: >-
          max by (role, chain_id, kind)
          (opscope_alerts_firing{kind=~"low-balance|cap-passed|stake-unlock|not-allowed|unknown-balance|behind|gate-unsure|stream-down|blind"}) > 0
        labels: {severity: critical}
        annotations:
          summary: >-
            The alert {{ $labels.kind }} fires in {{ $labels.role }}
            {{- if ne $labels.chain_id "0" }} for chain {{ $labels.chain_id }}{{ end }}. See docs/alerts.md.

      - alert: OpscopePaymasterWarning
        expr: >-
          max by (role, chain_id, kind)
          (opscope_alerts_firing{kind!~"low-balance|cap-passed|stake-unlock|not-allowed|unknown-balance|behind|gate-unsure|stream-down|blind"}) > 0
        labels: {severity: warning}
        annotations:
          summary: >-
            The alert {{ $labels.kind }} fires in {{ $labels.role }}
            {{- if ne $labels.chain_id "0" }} for chain {{ $labels.chain_id }}{{ end }}. See docs/alerts.md.

      # The last resort, whatever the thresholds are, and it names the deposit.
      - alert: OpscopeDepositRunningOut
        expr: min by (chain_id, paymaster, entry_point) (opscope_paymaster_runway_seconds) < 6 * 3600
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: >-
            The deposit of {{ $labels.paymaster }} in {{ $labels.entry_point }} on chain {{ $labels.chain_id }}
            lasts {{ $value | humanizeDuration }}. Top it up.

      - alert: OpscopeAlertDeliveryFailing
        expr: sum by (role, channel) (increase(opscope_alert_delivery_errors_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: >-
            Sending alerts from {{ $labels.role }} to {{ $labels.channel }} failed.
            Read its log, and run `opscope alerts test`.
