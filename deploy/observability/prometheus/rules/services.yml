# `pnpm config:generate` writes this from services/.
groups:
  - name: services
    rules:
      - record: service:expected:info
        labels:
          service: gateway
        expr: vector(1)
      - record: service:expected:info
        labels:
          service: user
        expr: vector(1)
      - record: service:expected:info
        labels:
          service: order
        expr: vector(1)
      - record: service:expected:info
        labels:
          service: inventory
        expr: vector(1)
      - record: service:expected:info
        labels:
          service: payment
        expr: vector(1)
      - record: service:expected:info
        labels:
          service: notification
        expr: vector(1)
