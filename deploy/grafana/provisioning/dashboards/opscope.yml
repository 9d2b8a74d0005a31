apiVersion: 1
providers:
  - name: opscope
    type: file
    options:
      path: /etc/grafana/dashboards
