apiVersion: 1
datasources:
  # The dashboards name no data source, so they use the default one.
  - name: Prometheus
    type: prometheus
    access: proxy
    url: http://prometheus:9090
    isDefault: true
    jsonData: { timeInterval: 15s }
