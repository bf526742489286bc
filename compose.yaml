# Put JWT_SECRET and POSTGRES_PASSWORD in a file named .env beside this one. docs/operations.md has the steps.
services:
  muster:
    build: .
    init: true
    restart: unless-stopped
    env_file: .env
    environment:
      DATABASE_URL: postgres://muster:${POSTGRES_PASSWORD}@postgres/muster
      REDIS_URL: redis://redis:6379
    ports:
      - 127.0.0.1:4000:4000
    depends_on:
      postgres:
        condition: service_healthy
      redis:
        condition: service_started

  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: muster
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      # Over TCP, because the first start answers on the socket before it is ready.
      test: pg_isready --host=127.0.0.1 --username=muster
      interval: 2s
      retries: 30

  redis:
    image: redis:7
    restart: unless-stopped
    # Nothing in Redis needs to outlive it.
    command: [redis-server, --save, '', --appendonly, 'no']

  # Catches mail, and shows it at http://127.0.0.1:8025. docs/notifications.md has the settings that send to it.
  mail:
    image: axllent/mailpit:v1.27
    restart: unless-stopped
    ports:
      - 127.0.0.1:8025:8025

volumes:
  postgres:
