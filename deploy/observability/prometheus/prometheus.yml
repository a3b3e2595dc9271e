global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [rules/*.yml]

scrape_configs:
  - job_name: waybill
    file_sd_configs:
      - files: [targets.yml]

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]
