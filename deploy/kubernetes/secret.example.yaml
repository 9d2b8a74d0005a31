# Copy this to secret.yaml, fill it in and apply it, or have your secret store make the same.
apiVersion: v1
kind: Secret
metadata:
  name: opscope
stringData:
  rpc: https://node.example/KEY
  clickhouse: clickhouse://opscope:changeme@clickhouse:9000/opscope
  clickhouse-reader: clickhouse://reader:changeme@clickhouse:9000/opscope
  # For the API and every role's /metrics, so Prometheus must send it too.
  # Make one with `openssl rand -hex 16`. This one is refused as too short, and so is an empty one.
  api-key: fill-in
---
apiVersion: v1
kind: Secret
metadata:
  name: opscope-kafka
stringData:
  # For a broker that asks for a login:
  # OPSCOPE_KAFKA_TLS: "true"
  # OPSCOPE_KAFKA_SASL: scram-sha-512
  # OPSCOPE_KAFKA_USER: opscope
  # OPSCOPE_KAFKA_PASSWORD: changeme
---
apiVersion: v1
kind: Secret
metadata:
  name: opscope-alerts
stringData:
  # Where alerts go: see docs/channels.md. Empty means unset.
  OPSCOPE_WEBHOOK: ""
  OPSCOPE_WEBHOOK_SECRET: ""
  OPSCOPE_SLACK: ""
  OPSCOPE_DISCORD: ""
  OPSCOPE_PAGERDUTY: ""
  OPSCOPE_TELEGRAM: ""
  OPSCOPE_TELEGRAM_CHAT: ""
  OPSCOPE_EMAIL: ""
  OPSCOPE_EMAIL_FROM: ""
  OPSCOPE_SMTP: ""
  OPSCOPE_PUBLIC_URL: ""
