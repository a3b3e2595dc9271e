# One image a service. From the repository's root:
#   docker build --file deploy/Dockerfile --build-arg SERVICE=user --tag waybill-user .
# For a private registry, add --secret id=npmrc,src=$HOME/.npmrc. No layer keeps it.
ARG NODE_IMAGE=node:24-slim

FROM ${NODE_IMAGE} AS pnpm
ENV NPM_CONFIG_UPDATE_NOTIFIER=false
WORKDIR /workspace
COPY package.json ./
# hadolint ignore=DL3016
RUN --mount=type=secret,id=npmrc,target=/root/.npmrc \
    npm install --global --no-fund "$(node --print 'require("./package.json").packageManager')"

# Picks the service's folder and, for the gateway, the console's extensions, of which there may be
# none. This runs again at any change, but what follows is cached while the files it picks are the same.
FROM pnpm AS sources
ARG SERVICE
RUN : "${SERVICE:?name a folder of services/ with --build-arg SERVICE=NAME}"
COPY . .
RUN echo "services/${SERVICE}" > picked \
    && for entry in */console/src/extension.tsx; do \
         if [ "${SERVICE}" = gateway ] && [ -f "$entry" ]; then echo "${entry%/src/*}" >> picked; fi; \
       done \
    && mkdir /sources \
    && xargs --arg-file picked cp --archive --parents --target-directory /sources \
    && sed 's/.*/--filter-prod={&}.../' picked > /sources/filters

FROM pnpm AS build
COPY pnpm-lock.yaml pnpm-workspace.yaml ./
COPY packages packages
COPY --from=sources /sources ./
# No scripts: native modules come prebuilt.
RUN --mount=type=secret,id=npmrc,target=/root/.npmrc \
    --mount=type=cache,target=/pnpm-store \
    xargs --arg-file filters pnpm install --prod --frozen-lockfile \
      --ignore-scripts --store-dir /pnpm-store
# Node runs TypeScript anywhere but under node_modules, which is where `pnpm deploy` would put the
# workspace's packages. So those that the service needs keep their places, and their symlinks.
# .modules.yaml names the registries that were used, and only pnpm reads it.
RUN xargs --arg-file filters pnpm list --depth -1 --parseable > needed \
    && sed --in-place "s|^$PWD/||" needed \
    && mkdir /image \
    && xargs --arg-file needed cp --archive --parents --target-directory /image \
    && rm node_modules/.modules.yaml \
    && mv node_modules /image/

FROM ${NODE_IMAGE}
ARG SERVICE
ENV NODE_ENV=production LISTEN_HOST=0.0.0.0
COPY --from=build /image /app
WORKDIR /app/services/${SERVICE}
# The base image's `node` user, by number so that Kubernetes can tell that it is not root.
USER 1000:1000
# By default V8 lets the heap grow to several times what it holds.
CMD ["node", "--max-semi-space-size=4", "--heap-growing-percent=50", "src/main.ts"]
