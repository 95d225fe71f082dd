# One node with its embedded store, on port 8080:
#   docker compose up --build
# An API node on port 8081 and two workers, which share PostgreSQL:
#   POSTGRES_PASSWORD=choose-one docker compose --profile postgres up --build api worker
# Ports are published on loopback only. Before you open them, put LeastCore__ApiKeys__0=... in a file named .env.

x-node: &node
  build: .
  restart: unless-stopped
  stop_grace_period: 30s
  read_only: true
  tmpfs: [/tmp]
  env_file:
    - path: .env
      required: false
  # The image has no curl.
  healthcheck:
    test:
      - CMD
      - bash
      - -c
      - exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /health/ready HTTP/1.0\r\n\r\n' >&3 && head -n 1 <&3 | grep -q ' 200 '
    interval: 10s
    timeout: 5s
    start_period: 20s

x-shared-store: &shared-store
  LeastCore__Jobs__Store: postgres
  LeastCore__Jobs__ConnectionString: Host=postgres;Database=leastcore;Username=leastcore;Password=${POSTGRES_PASSWORD:-}

services:
  leastcore:
    <<: *node
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["data:/data"]

  api:
    <<: *node
    profiles: [postgres]
    ports: ["127.0.0.1:8081:8080"]
    environment:
      <<: *shared-store
      LeastCore__Jobs__Role: api
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *node
    profiles: [postgres]
    deploy: { replicas: 2 }
    environment:
      <<: *shared-store
      LeastCore__Jobs__Role: worker
    depends_on:
      postgres: { condition: service_healthy }

  postgres:
    image: postgres:17
    profiles: [postgres]
    restart: unless-stopped
    environment:
      POSTGRES_USER: leastcore
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, leastcore]
      interval: 2s
      retries: 30

volumes:
  data:
  postgres:
