route:
  receiver: ticket
  group_by: [alertname, slo]
  repeat_interval: 24h
  routes:
    - matchers: [severity="page"]
      receiver: page
      repeat_interval: 1h

# Alerts show in Alertmanager's own pages and go no further, until these have a `pagerduty_configs`,
# a `slack_configs` or the like.
receivers:
  - name: page
  - name: ticket

inhibit_rules:
  - source_matchers: [alertname="ErrorBudgetBurningFast"]
    target_matchers: [alertname="ErrorBudgetBurningSlowly"]
    equal: [slo]
