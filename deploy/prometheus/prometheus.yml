global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules.yml, paymasters.yml]

scrape_configs:
  # By DNS, so that every replica of a scaled service is found.
  - job_name: opscope
    authorization:
      credentials_file: /etc/opscope-key # holds an API key
    dns_sd_configs:
      - names: [ingest, decode, sink, watch, serve]
        type: A
        port: 8080
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: role
