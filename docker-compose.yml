# The system that `pnpm dev` runs, in containers: `docker compose up --build --wait`.
# For local use only, since it seeds demo accounts and anyone can read its secrets here.

# `pnpm config:generate` writes this file. To change it, edit:
#   services/NAME/service.json         a service's ports, databases and calls
#   services/NAME/deploy/compose.yml   what else that service needs
#   FOLDER/deploy/compose.yml          containers that belong to no service
#   deploy/compose.base.yml            Postgres, Kafka, observability, and what all services share

name: waybill

x-build: &build
  context: .
  dockerfile: deploy/Dockerfile

x-probe: &probe
  interval: 5s
  timeout: 5s
  retries: 5
  start_period: 90s

x-environment: &environment
  ENVIRONMENT: ${COMPOSE_ENVIRONMENT:-local}
  CONFIG_DIR: ${COMPOSE_CONFIG_DIR:-/config}
  LISTEN_HOST: ${COMPOSE_LISTEN_HOST:-0.0.0.0}
  KAFKA_BROKERS: ${COMPOSE_KAFKA_BROKERS:-kafka:19092}
  SEED_DEMO_DATA: ${SEED_DEMO_DATA:-true}
  # With no endpoint, nothing is traced. See the `observability` profile below.
  OTEL_EXPORTER_OTLP_ENDPOINT: ${OTEL_EXPORTER_OTLP_ENDPOINT:-}
  OTEL_EXPORTER_OTLP_HEADERS: ${OTEL_EXPORTER_OTLP_HEADERS:-}
  OTEL_EXPORTER_OTLP_PROTOCOL: ${OTEL_EXPORTER_OTLP_PROTOCOL:-}
  OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: ${OTEL_EXPORTER_OTLP_TRACES_ENDPOINT:-}
  OTEL_PROPAGATORS: ${OTEL_PROPAGATORS:-}
  OTEL_RESOURCE_ATTRIBUTES: ${OTEL_RESOURCE_ATTRIBUTES:-}
  OTEL_TRACES_EXPORTER: ${OTEL_TRACES_EXPORTER:-}
  OTEL_TRACES_SAMPLER: ${OTEL_TRACES_SAMPLER:-}
  OTEL_TRACES_SAMPLER_ARG: ${OTEL_TRACES_SAMPLER_ARG:-}
  AUTH_ADDRESS: ${COMPOSE_AUTH_ADDRESS:-user:50051}
  USER_ADDRESS: ${COMPOSE_USER_ADDRESS:-user:50051}
  ORDER_ADDRESS: ${COMPOSE_ORDER_ADDRESS:-order:50052}
  INVENTORY_ADDRESS: ${COMPOSE_INVENTORY_ADDRESS:-inventory:50053}
  PAYMENT_ADDRESS: ${COMPOSE_PAYMENT_ADDRESS:-payment:50054}
  NOTIFICATION_ADDRESS: ${COMPOSE_NOTIFICATION_ADDRESS:-notification:50055}
  CONFIG_ETCD_URLS: ${CONFIG_ETCD_URLS:-}
  CONFIG_ETCD_PREFIX: ${CONFIG_ETCD_PREFIX:-}
  LOG_LEVEL: ${LOG_LEVEL:-}
  AUTH_NAME: ${AUTH_NAME:-}
  MAX_IN_FLIGHT: ${MAX_IN_FLIGHT:-}
  SHUTDOWN_DELAY: ${SHUTDOWN_DELAY:-}
  SHUTDOWN_TIMEOUT: ${SHUTDOWN_TIMEOUT:-}
  CALL_MAX_TIMEOUT: ${CALL_MAX_TIMEOUT:-}
  CALL_MAX_RETRIES: ${CALL_MAX_RETRIES:-}
  CALL_RETRY_BUDGET_PERCENT: ${CALL_RETRY_BUDGET_PERCENT:-}
  CALL_HEDGE_AFTER: ${CALL_HEDGE_AFTER:-}
  BREAKER_MIN_CALLS: ${BREAKER_MIN_CALLS:-}
  BREAKER_FAULT_PERCENT: ${BREAKER_FAULT_PERCENT:-}
  BREAKER_SLOW_PERCENT: ${BREAKER_SLOW_PERCENT:-}
  BREAKER_OPEN_TIME: ${BREAKER_OPEN_TIME:-}
  GRPC_TLS_CERT: ${GRPC_TLS_CERT:-}
  GRPC_TLS_KEY: ${GRPC_TLS_KEY:-}
  GRPC_TLS_CA: ${GRPC_TLS_CA:-}
  GRPC_TLS_ID_PREFIX: ${GRPC_TLS_ID_PREFIX:-}
  DATABASE_MIGRATE_AT_START: ${DATABASE_MIGRATE_AT_START:-}
  DATABASE_POOL_SIZE: ${DATABASE_POOL_SIZE:-}
  DATABASE_PREPARE: ${DATABASE_PREPARE:-}
  DATABASE_STATEMENT_TIMEOUT: ${DATABASE_STATEMENT_TIMEOUT:-}
  OUTBOX_DEBEZIUM_SLOT: ${OUTBOX_DEBEZIUM_SLOT:-}
  KAFKA_PREFIX: ${KAFKA_PREFIX:-}
  KAFKA_PARTITIONS: ${KAFKA_PARTITIONS:-}
  KAFKA_SESSION_TIMEOUT: ${KAFKA_SESSION_TIMEOUT:-}
  KAFKA_LINGER: ${KAFKA_LINGER:-}
  KAFKA_TLS: ${KAFKA_TLS:-}
  KAFKA_TLS_CA: ${KAFKA_TLS_CA:-}
  KAFKA_SASL_MECHANISM: ${KAFKA_SASL_MECHANISM:-}
  KAFKA_SASL_USERNAME: ${KAFKA_SASL_USERNAME:-}
  KAFKA_SASL_PASSWORD: ${KAFKA_SASL_PASSWORD:-}
  SAGA_STEP_TIMEOUT: ${SAGA_STEP_TIMEOUT:-}
  SAGA_MAX_BACKLOG: ${SAGA_MAX_BACKLOG:-}
  GRPC_TLS_CALLERS: ${GRPC_TLS_CALLERS:-}

x-service: &service
  init: true
  read_only: true
  cap_drop: [ ALL ]
  security_opt: [ "no-new-privileges:true" ]
  restart: unless-stopped
  # Changes to these files apply while it runs.
  volumes: [ "./config:/config:ro,z" ]
  # A process gives requests 10 s to finish, and the rest of its stop 10 s more.
  stop_grace_period: 25s
  depends_on:
    databases: { condition: service_completed_successfully }
    kafka: { condition: service_healthy }
    published-ports: { condition: service_started }
    # In its profile it stops after the services, whose last spans would otherwise be lost.
    collector: { condition: service_started, required: false }
  healthcheck:
    <<: *probe
    # As one string, since podman would split a list's items at their spaces.
    test: >-
      node --eval 'const port = process.env.OPS_PORT || require("./service.json").opsPort; fetch("http://127.0.0.1:" + port + "/readyz").then(({ ok }) => process.exit(ok ? 0 : 1));'

x-observability: &observability
  profiles: [ observability ]
  cap_drop: [ ALL ]
  security_opt: [ "no-new-privileges:true" ]
  restart: unless-stopped
  stop_grace_period: 10s

services:
  gateway:
    <<: *service
    build: { <<: *build, args: { SERVICE: gateway } }
    ports:
      - 127.0.0.1:8080:8080
      - 127.0.0.1:9460:9460
    environment:
      <<: *environment
      RATE_LIMIT_PER_SECOND: ${RATE_LIMIT_PER_SECOND:-}
      MAX_STREAMS_PER_IP: ${MAX_STREAMS_PER_IP:-}
      TRUSTED_PROXIES: ${TRUSTED_PROXIES:-}
      CONSOLE: ${CONSOLE:-}
      CONSOLE_TRACE_URL: ${CONSOLE_TRACE_URL:-}
      CORS_ORIGINS: ${CORS_ORIGINS:-}
    depends_on:
      user: { condition: service_healthy }
      order: { condition: service_healthy }
      inventory: { condition: service_healthy }
      payment: { condition: service_healthy }
      notification: { condition: service_healthy }

  user:
    <<: *service
    build: { <<: *build, args: { SERVICE: user } }
    environment:
      <<: *environment
      DATABASE_URL: ${COMPOSE_USER_DATABASE_URL:-postgres://waybill_user:waybill_user-local@postgres/waybill_user}
      SIGNING_KEY_SECRET: ${SIGNING_KEY_SECRET:-local-only-secret-of-signing-keys}
      ACCEPTED_SERVICE_SECRETS: ${COMPOSE_USER_ACCEPTED_SERVICE_SECRETS:-order=local-only-secret-of-order,notification=local-only-secret-of-notification}
      SIGNING_KEY_LIFETIME: ${SIGNING_KEY_LIFETIME:-}
      SIGNING_KEY_NOTICE: ${SIGNING_KEY_NOTICE:-}
      ACCESS_TOKEN_TTL: ${ACCESS_TOKEN_TTL:-}
      REFRESH_TOKEN_TTL: ${REFRESH_TOKEN_TTL:-}
      PASSWORD_SIGN_IN: ${PASSWORD_SIGN_IN:-}
      OIDC_ISSUER: ${OIDC_ISSUER:-}
      OIDC_AUDIENCE: ${OIDC_AUDIENCE:-}
      OIDC_ROLES_CLAIM: ${OIDC_ROLES_CLAIM:-}
      OIDC_ADMIN_ROLE: ${OIDC_ADMIN_ROLE:-}
      OIDC_KEYS_REFRESH: ${OIDC_KEYS_REFRESH:-}

  order:
    <<: *service
    build: { <<: *build, args: { SERVICE: order } }
    environment:
      <<: *environment
      DATABASE_URL: ${COMPOSE_ORDER_DATABASE_URL:-postgres://waybill_order:waybill_order-local@postgres/waybill_order}
      SERVICE_SECRET: ${COMPOSE_ORDER_SERVICE_SECRET:-local-only-secret-of-order}
      MAX_PENDING_ORDERS: ${MAX_PENDING_ORDERS:-}
      AUTHENTICATION_TIMEOUT: ${AUTHENTICATION_TIMEOUT:-}

  inventory:
    <<: *service
    build: { <<: *build, args: { SERVICE: inventory } }
    environment:
      <<: *environment
      DATABASE_URL: ${COMPOSE_INVENTORY_DATABASE_URL:-postgres://waybill_inventory:waybill_inventory-local@postgres/waybill_inventory}

  payment:
    <<: *service
    build: { <<: *build, args: { SERVICE: payment } }
    environment:
      <<: *environment
      DATABASE_URL: ${COMPOSE_PAYMENT_DATABASE_URL:-postgres://waybill_payment:waybill_payment-local@postgres/waybill_payment}
      SANDBOX_DATABASE_URL: ${COMPOSE_PAYMENT_SANDBOX_DATABASE_URL:-postgres://waybill_sandbox:waybill_sandbox-local@postgres/waybill_sandbox}
      PAYMENT_PROVIDER: ${PAYMENT_PROVIDER:-}
      STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:-}
      STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:-}
      STRIPE_API_URL: ${STRIPE_API_URL:-}

  notification:
    <<: *service
    build: { <<: *build, args: { SERVICE: notification } }
    environment:
      <<: *environment
      DATABASE_URL: ${COMPOSE_NOTIFICATION_DATABASE_URL:-postgres://waybill_notification:waybill_notification-local@postgres/waybill_notification}
      SERVICE_SECRET: ${COMPOSE_NOTIFICATION_SERVICE_SECRET:-local-only-secret-of-notification}
      SMTP_URL: ${COMPOSE_NOTIFICATION_SMTP_URL:-smtp://mailpit:1025}
      MAIL_FROM: ${MAIL_FROM:-orders@example.com}
    depends_on:
      databases: { condition: service_completed_successfully }
      kafka: { condition: service_healthy }
      published-ports: { condition: service_started }
      # In its profile it stops after the services, whose last spans would otherwise be lost.
      collector: { condition: service_started, required: false }
      mailpit: { condition: service_started }

  # A service that published its ports itself could have only one replica, and `--scale` would fail.
  published-ports:
    image: node:24-slim
    init: true
    read_only: true
    user: node
    cap_drop: [ ALL ]
    security_opt: [ "no-new-privileges:true" ]
    restart: unless-stopped
    # Docker's default. Without one, podman kills at once.
    stop_grace_period: 10s
    command:
      - node
      - /forward-ports.ts
      - user:50051
      - user:9461
      - order:50052
      - order:9462
      - inventory:50053
      - inventory:9463
      - payment:50054
      - payment:9464
      - notification:50055
      - notification:9465
    volumes: [ "./tools/stack/src/forward-ports.ts:/forward-ports.ts:ro,z" ]
    ports:
      - 127.0.0.1:50051:50051
      - 127.0.0.1:9461:9461
      - 127.0.0.1:50052:50052
      - 127.0.0.1:9462:9462
      - 127.0.0.1:50053:50053
      - 127.0.0.1:9463:9463
      - 127.0.0.1:50054:50054
      - 127.0.0.1:9464:9464
      - 127.0.0.1:50055:50055
      - 127.0.0.1:9465:9465

  # Creates the databases and roles that are missing, and exits.
  databases:
    image: &postgres-image postgres:18
    command:
      - psql
      - --set=ON_ERROR_STOP=1
      - --file=/databases.sql
      - --set=names=user order inventory payment sandbox notification
    environment: { PGHOST: postgres, PGUSER: postgres, PGPASSWORD: &postgres-password waybill-local }
    volumes: [ "./deploy/databases.sql:/databases.sql:ro,z" ]
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: *postgres-image
    command: [ postgres, -c, max_connections=300 ]
    restart: unless-stopped
    stop_grace_period: 30s
    ports: [ "127.0.0.1:15432:5432" ]
    environment:
      POSTGRES_PASSWORD: *postgres-password
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    # From version 18 on, the data is in a numbered folder under this one, and not in data/.
    volumes: [ "postgres:/var/lib/postgresql" ]
    healthcheck:
      <<: *probe
      # Over TCP, because the server that sets up a new volume answers on the Unix socket too.
      test: [ CMD, pg_isready, --host=127.0.0.1, --username=postgres ]

  kafka:
    image: apache/kafka:4.1.1
    restart: unless-stopped
    stop_grace_period: 30s
    ports: [ "127.0.0.1:9092:9092" ]
    environment:
      CLUSTER_ID: d2F5YmlsbC1sb2NhbC0wMQ
      KAFKA_HEAP_OPTS: -Xmx256m
      # A client goes on to the address that the broker advertises, so the host needs its own listener.
      KAFKA_LISTENERS: PLAINTEXT://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      # The rest is as in tools/stack/src/kafka/broker.ts.
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      KAFKA_GROUP_MIN_SESSION_TIMEOUT_MS: "3000"
      KAFKA_BROKER_SESSION_TIMEOUT_MS: "3000"
      KAFKA_BROKER_HEARTBEAT_INTERVAL_MS: "500"
      KAFKA_LOG_CLEANER_DEDUPE_BUFFER_SIZE: "2097152"
    # The image gives this folder to the broker's user. A new volume anywhere else would be root's.
    volumes: [ "kafka:/var/lib/kafka/data" ]
    healthcheck:
      <<: *probe
      # The port opens at the end of the broker's start. Kafka's own tools would start a JVM each time.
      test: "bash -c ': < /dev/tcp/127.0.0.1/19092'"

  # Keeps every mail and passes none on. Read them at http://127.0.0.1:8025.
  mailpit:
    image: axllent/mailpit:v1.27.11
    restart: unless-stopped
    stop_grace_period: 10s
    cap_drop: [ ALL ]
    security_opt: [ "no-new-privileges:true" ]
    ports: [ "127.0.0.1:1025:1025", "127.0.0.1:8025:8025" ]
    environment: { MP_DISABLE_VERSION_CHECK: "true", MP_SMTP_DISABLE_RDNS: "true" }

  # The rest runs only in its profile (see docs/guides/observability.md):
  #   OTEL_EXPORTER_OTLP_ENDPOINT=http://collector:4318 docker compose --profile observability up --build --wait
  collector:
    <<: *observability
    image: otel/opentelemetry-collector:0.139.0
    command: [ --config=/etc/collector.yml ]
    ports: [ "127.0.0.1:4318:4318" ]
    environment: { LISTEN_HOST: 0.0.0.0, JAEGER_HOST: jaeger }
    volumes: [ "./deploy/observability/collector.yml:/etc/collector.yml:ro,z" ]
    depends_on: [ jaeger ]

  jaeger:
    <<: *observability
    image: jaegertracing/jaeger:2.12.0
    command: [ --config=/etc/jaeger.yml ]
    ports: [ "127.0.0.1:16686:16686" ]
    # Without a sampler, Jaeger traces its own queries.
    environment: { LISTEN_HOST: 0.0.0.0, OTEL_TRACES_SAMPLER: always_off }
    volumes: [ "./deploy/observability/jaeger.yml:/etc/jaeger.yml:ro,z" ]

  prometheus:
    <<: *observability
    image: prom/prometheus:v3.6.0
    ports: [ "127.0.0.1:9090:9090" ]
    volumes: [ "./deploy/observability/prometheus:/etc/prometheus:ro,z", "prometheus:/prometheus" ]

  alertmanager:
    <<: *observability
    image: prom/alertmanager:v0.28.1
    ports: [ "127.0.0.1:9093:9093" ]
    volumes: [ "./deploy/observability/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro,z" ]

  grafana:
    <<: *observability
    image: grafana/grafana:12.2.0
    ports: [ "127.0.0.1:3000:3000" ]
    volumes:
      - ./deploy/observability/grafana:/etc/grafana:ro,z
      - ./deploy/observability/grafana/dashboards:/etc/dashboards/deploy:ro,z
      - ./services/order/deploy/dashboards:/etc/dashboards/services/order:ro,z

  # Shoppers, so that the dashboards have something to show.
  load:
    <<: *observability
    image: node:24-slim
    init: true
    read_only: true
    user: node
    command:
      - node
      - /load/src/in-compose.ts
      - --rate
      - ${LOAD_RATE:-3}
    volumes: [ "./shop/load:/load:ro,z" ]
    depends_on:
      gateway: { condition: service_healthy }

volumes:
  postgres:
  kafka:
  prometheus:

# Checksum, which shows an edit by hand: cb1b1b471c4bf54e
