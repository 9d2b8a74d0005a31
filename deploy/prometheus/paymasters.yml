# Thresholds live in opscope's settings; these rules pass on what the watcher decides.
# Aggregating drops `instance`, so that an alert stays the same one when the standby takes over.
groups:
  - name: opscope-paymasters
    rules:
      - alert: OpscopePaymasterAtRisk
        expr: max by (chain_id, kind) (opscope_alerts_firing{kind=~"low-balance|low-runway|cap-passed|withdrawal|stake-unlock"}) > 0
        labels: {severity: critical}
        annotations:
          summary: A {{ $labels.kind }} alert fires on chain {{ $labels.chain_id }}. Run `opscope paymasters`.

      - alert: OpscopePaymasterWarning
        expr: max by (chain_id, kind) (opscope_alerts_firing{kind!~"low-balance|low-runway|cap-passed|withdrawal|stake-unlock"}) > 0
        labels: {severity: warning}
        annotations:
          summary: A {{ $labels.kind }} alert fires on chain {{ $labels.chain_id }}. See docs/alerts.md.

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
        expr: sum by (channel) (increase(opscope_alert_delivery_errors_total[15m])) > 0
        labels: {severity: critical}
        annotations:
          summary: Sending alerts to {{ $labels.channel }} failed. Read the watcher's log, and run `opscope alerts test`.
