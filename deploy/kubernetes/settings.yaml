apiVersion: v1
kind: ConfigMap
metadata:
  name: opscope
data:
  OPSCOPE_LISTEN: 0.0.0.0:8080
  OPSCOPE_LOG_FORMAT: json
  # Below the containers' memory limit.
  GOMEMLIMIT: 700MiB
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: opscope-kafka
data:
  OPSCOPE_KAFKA: kafka:9092
  OPSCOPE_KAFKA_PARTITIONS: "12"
  OPSCOPE_KAFKA_REPLICATION: "3"
---
apiVersion: v1
kind: ConfigMap
metadata:
  name: opscope-watch
data:
  # Paymasters to watch, with commas. Both ingest and watch read it.
  OPSCOPE_WATCH: ""
