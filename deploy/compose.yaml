# Every role on one machine. Copy example.env to .env, fill it in, then: docker compose up --build
name: opscope

x-role: &role
  build: {context: .., dockerfile: deploy/Dockerfile}
  # Every role gets every setting, and uses those that concern it.
  env_file: .env
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  depends_on:
    kafka: {condition: service_healthy}
    clickhouse: {condition: service_healthy}

# What stands under `environment` wins over env_file, so each of these gives way to .env by itself.
x-common: &common
  OPSCOPE_LISTEN: ${OPSCOPE_LISTEN:-0.0.0.0:8080}
  OPSCOPE_LOG_FORMAT: ${OPSCOPE_LOG_FORMAT:-json}
  GRAFANA_PASSWORD: "" # no role needs it

x-kafka: &kafka
  OPSCOPE_KAFKA: ${OPSCOPE_KAFKA:-kafka:9092}
  OPSCOPE_KAFKA_PARTITIONS: ${OPSCOPE_KAFKA_PARTITIONS:-12}
  OPSCOPE_KAFKA_REPLICATION: ${OPSCOPE_KAFKA_REPLICATION:-1}

x-clickhouse: &clickhouse
  OPSCOPE_CLICKHOUSE: ${OPSCOPE_CLICKHOUSE:-clickhouse://opscope:${CLICKHOUSE_PASSWORD:?set it in .env}@clickhouse:9000/opscope}

services:
  ingest:
    <<: *role
    command: [ingest]
    environment:
      <<: [*common, *kafka, *clickhouse]
      OPSCOPE_RPC: ${OPSCOPE_RPC:?set it in .env}
      OPSCOPE_WATCH: ${OPSCOPE_WATCH:-}

  decode:
    <<: *role
    command: [decode]
    environment:
      <<: [*common, *kafka]

  sink:
    <<: *role
    command: [sink]
    environment:
      <<: [*common, *kafka, *clickhouse]

  watch:
    <<: *role
    command: [watch]
    environment:
      <<: [*common, *clickhouse]
      OPSCOPE_WATCH: ${OPSCOPE_WATCH:-}
      # Named, so that these may also come from the shell.
      OPSCOPE_WEBHOOK: ${OPSCOPE_WEBHOOK:-}
      OPSCOPE_WEBHOOK_SECRET: ${OPSCOPE_WEBHOOK_SECRET:-}
      OPSCOPE_SLACK: ${OPSCOPE_SLACK:-}
      OPSCOPE_DISCORD: ${OPSCOPE_DISCORD:-}
      OPSCOPE_PAGERDUTY: ${OPSCOPE_PAGERDUTY:-}
      OPSCOPE_TELEGRAM: ${OPSCOPE_TELEGRAM:-}
      OPSCOPE_TELEGRAM_CHAT: ${OPSCOPE_TELEGRAM_CHAT:-}
      OPSCOPE_EMAIL: ${OPSCOPE_EMAIL:-}
      OPSCOPE_EMAIL_FROM: ${OPSCOPE_EMAIL_FROM:-}
      OPSCOPE_SMTP: ${OPSCOPE_SMTP:-}
      OPSCOPE_PUBLIC_URL: ${OPSCOPE_PUBLIC_URL:-}
    # Not on Kafka: alerts must go out while it is down.
    depends_on:
      clickhouse: {condition: service_healthy}

  serve:
    <<: *role
    command: [serve]
    environment:
      <<: [*common, *clickhouse]
    ports: ["127.0.0.1:8080:8080"]

  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_LOG_RETENTION_HOURS: "24"
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "localhost:9092"]
      interval: 15s
      timeout: 15s
      retries: 10

  clickhouse:
    image: clickhouse/clickhouse-server:26.3
    restart: unless-stopped
    environment:
      CLICKHOUSE_USER: opscope
      CLICKHOUSE_PASSWORD: ${CLICKHOUSE_PASSWORD:?set it in .env}
    ulimits:
      nofile: {soft: 262144, hard: 262144}
    volumes:
      - clickhouse:/var/lib/clickhouse
      - ./clickhouse/system-logs.xml:/etc/clickhouse-server/config.d/system-logs.xml:ro
    healthcheck:
      test: [CMD, wget, -qO-, "http://127.0.0.1:8123/ping"]
      interval: 5s
      retries: 20

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    volumes: ["./prometheus:/etc/prometheus:ro", "prometheus:/prometheus"]
    configs: [{source: metrics-key, target: /etc/opscope-key}]
    ports: ["127.0.0.1:9090:9090"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in .env}
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    ports: ["127.0.0.1:3000:3000"]
    depends_on: [prometheus]

configs:
  # Roles that have no key ignore what Prometheus sends.
  metrics-key:
    content: ${PROMETHEUS_KEY:-${OPSCOPE_API_KEY:-none}}

volumes:
  kafka:
  clickhouse:
  prometheus:
  grafana:
