FROM node:20-bookworm-slim AS installer
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
COPY scripts scripts

FROM installer AS build
RUN node scripts/install.mjs build
COPY . .
RUN npm run build

FROM installer AS dependencies
# The embedded PostgreSQL links its libraries on first use, which the unprivileged user could not do later.
RUN node scripts/install.mjs production \
  && node node_modules/@embedded-postgres/*/scripts/hydrate-symlinks.js

FROM node:20-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 DATA_DIR=/data
WORKDIR /app
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/prisma prisma
COPY --from=build /app/dist dist
RUN chmod +x dist/main.js && ln -s /app/dist/main.js /usr/local/bin/muster && install -d -o node -g node /data
USER node
EXPOSE 4000
HEALTHCHECK --interval=15s --timeout=10s --start-period=30s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["muster"]
CMD ["serve"]
