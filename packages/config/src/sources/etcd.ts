import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import type { Document } from "../document.ts";
import { SettingsError } from "../setting.ts";
import type { Source } from "./source.ts";

const REQUEST_TIMEOUT_MS = 5000;
/** A watch on a dead connection says nothing, so none is trusted for longer than this. */
const WATCH_MS = 30_000;
const RETRY_MS = 500;

interface Range {
  header: { revision: string };
  kvs?: { key: string; value?: string }[];
}

/**
 * Follows the keys under a prefix, through etcd's JSON gateway. A watch is only a signal to read
 * them all again, at one revision. So no event can be missed, and a compaction needs no handling.
 */
export async function openEtcd(
  urls: string[],
  prefix: string,
  signal: AbortSignal,
): Promise<Source> {
  const keys = { key: btoa(prefix), range_end: btoa(`${prefix}\xff`) };
  let documents: Document[] = [];
  let current = false;

  async function post(
    url: string,
    path: string,
    body: object,
    timeoutMs: number,
  ): Promise<Response> {
    const within = AbortSignal.any([signal, AbortSignal.timeout(timeoutMs)]);
    const response = await fetch(new URL(path, url), {
      method: "POST",
      body: JSON.stringify(body),
      signal: within,
    });
    if (!response.ok) throw new Error(`it answered ${response.status}: ${await response.text()}`);
    return response;
  }

  async function readAll(url: string): Promise<bigint> {
    const { header, kvs = [] } = (await (
      await post(url, "/v3/kv/range", keys, REQUEST_TIMEOUT_MS)
    ).json()) as Range;
    documents = kvs.map(({ key, value = "" }) => ({
      name: atob(key).slice(prefix.length),
      source: `etcd ${atob(key)}`,
      bytes: Buffer.from(value, "base64"),
    }));
    current = true;
    return BigInt(header.revision);
  }

  async function untilChanged(url: string, revision: bigint): Promise<void> {
    const { body } = await post(
      url,
      "/v3/watch",
      { create_request: { ...keys, start_revision: String(revision + 1n) } },
      WATCH_MS,
    );
    const input = Readable.fromWeb(body as Parameters<typeof Readable.fromWeb>[0]);
    using _ = { [Symbol.dispose]: () => input.destroy() };
    for await (const line of createInterface({ input }))
      if (!JSON.parse(line).result?.created) return;
  }

  async function follow(): Promise<void> {
    for (let turn = 0; !signal.aborted; ) {
      const url = urls[turn % urls.length] ?? "";
      try {
        const revision = await readAll(url);
        // However a watch ends, the next read tells whether etcd is there.
        await untilChanged(url, revision).catch(() => {});
      } catch {
        [current, turn] = [false, turn + 1];
      }
      await sleep(current ? RETRY_MS / 10 : RETRY_MS, undefined, { ref: false });
    }
  }

  await Promise.any(urls.map(readAll)).catch(({ errors: [error] }: AggregateError) => {
    throw new SettingsError([
      `CONFIG_ETCD_URLS: no etcd could be read: ${error.cause?.message ?? error.message}`,
    ]);
  });
  void follow();
  return { read: () => documents, isCurrent: () => current };
}
