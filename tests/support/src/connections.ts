import { AsyncLocalStorage } from "node:async_hooks";
import { withPostgres } from "@waybill/stack";

type Client = Parameters<Parameters<typeof withPostgres>[1]>[0];

/** Opening a connection costs many times what a query does, so code that polls keeps its own open. */
export interface Connections extends AsyncDisposable {
  /** `query` takes one of these within `work`. */
  around<T>(work: () => T): T;
}

interface Kept {
  url: string;
  client: Client;
  close(): Promise<unknown>;
}

const scopes = new AsyncLocalStorage<{ idle: Set<Kept>; closed: boolean }>();

export function keepConnections(): Connections {
  const scope = { idle: new Set<Kept>(), closed: false };
  return {
    around: (work) => scopes.run(scope, work),
    async [Symbol.asyncDispose]() {
      scope.closed = true;
      await Promise.all([...scope.idle].map(({ close }) => close()));
    },
  };
}

export async function onConnection<T>(
  url: string,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const scope = scopes.getStore();
  if (!scope || scope.closed) return withPostgres(url, work);
  const kept = scope.idle.values().find((each) => each.url === url) ?? (await open(url));
  scope.idle.delete(kept);
  try {
    const result = await work(kept.client);
    if (!scope.closed) scope.idle.add(kept);
    return result;
  } finally {
    if (!scope.idle.has(kept)) await kept.close();
  }
}

function open(url: string): Promise<Kept> {
  return new Promise((resolve, reject) => {
    const done = Promise.withResolvers<void>();
    const held = withPostgres(url, (client) => {
      resolve({ url, client, close });
      return done.promise;
    }).catch(reject);
    function close(): Promise<unknown> {
      done.resolve();
      return held;
    }
  });
}
