import { createTransport, type Transporter } from "nodemailer";

/** Mail servers allow a client few. */
export const MAX_CONNECTIONS = 16;

/** Well before a server would close an idle connection, which could fail the next mail. */
const IDLE_MS = 500;

interface Pool {
  transport: Transporter;
  users: number;
  closing?: NodeJS.Timeout;
}

/** Keeps connections open while mails keep coming. Each URL has its own, so a rotated password is used at once. */
export function createPools(): (url: string) => Disposable & { transport: Transporter } {
  const pools = new Map<string, Pool>();
  return (url) => {
    const pool = pools.get(url) ?? { transport: open(url), users: 0 };
    pools.set(url, pool);
    pool.users++;
    clearTimeout(pool.closing);
    return {
      transport: pool.transport,
      [Symbol.dispose]() {
        if (--pool.users > 0) return;
        pool.closing = setTimeout(() => pools.delete(url) && pool.transport.close(), IDLE_MS);
      },
    };
  };
}

function open(url: string): Transporter {
  return createTransport({
    url,
    requireTLS: new URL(url).password !== "",
    pool: true,
    maxConnections: MAX_CONNECTIONS,
    // Trying again is the job's decision.
    maxRequeues: 0,
  });
}
