import { setTimeout as sleep } from "node:timers/promises";
import type { Document } from "./document.ts";
import type { Audience } from "./layers.ts";
import { type Entry, loadSettings, valuesOf } from "./resolve.ts";
import { SettingsError, type SettingsOf, type SettingsShape } from "./setting.ts";
import { type Snapshot, takeSnapshot } from "./snapshot.ts";
import { openSource, sourceSettings } from "./sources/open.ts";

/** Values here are fit to show: a secret's is hidden. */
export interface Change {
  name: string;
  from: string | undefined;
  to: string | undefined;
  source: string | undefined;
  needsRestart: boolean;
}

export interface ConfigOptions<Shape extends SettingsShape> extends Omit<Audience, "environment"> {
  shape: Shape;
  env?: NodeJS.ProcessEnv;
  /**
   * Checks what the schema cannot, and reads any other documents. It throws a `SettingsError` to
   * reject them all. What it returns is called in the same step in which the new values appear.
   */
  prepare?(settings: SettingsOf<Shape>, documents: Document[]): () => void;
  onChange?(changes: Change[]): void;
  /** The values stay as they were. */
  onRejected?(problems: string[]): void;
}

export interface Config<Shape extends SettingsShape> extends Disposable {
  /** A live setting's property always gives its present value. */
  settings: SettingsOf<Shape>;
  describe(): ConfigReport;
}

export interface ConfigReport {
  settings: {
    name: string;
    value?: string;
    source?: string;
    live: boolean;
    afterRestart?: string;
  }[];
  /** Why the latest change was rejected. Empty if it was not. */
  rejected: string[];
  /** False while etcd cannot be reached. */
  current: boolean;
}

/** Polling sees every kind of change on every kind of mount, which file events do not. */
const POLL_MS = 1000;
/** A change must hold still this long, so that a file is not read while it is half written. */
const SETTLE_MS = 100;

/** Reads a process's settings, and follows them. Rejects with a `SettingsError` if they start out bad. */
export async function openConfig<Shape extends SettingsShape>(
  options: ConfigOptions<Shape>,
): Promise<Config<Shape>> {
  const { shape, env = process.env } = options;
  const closed = new AbortController();
  const where = loadSettings(sourceSettings, env);
  const source = await openSource(where, closed.signal);
  const look = (): Snapshot =>
    takeSnapshot(shape, source, { ...options, environment: where.ENVIRONMENT }, { env });
  const show = (name: string, entry: Entry | undefined): string | undefined =>
    entry && shape[name]?.secret ? "[hidden]" : entry?.text;

  function check({ entries, documents, problems }: Snapshot): () => void {
    if (problems.length > 0) throw new SettingsError(problems);
    return options.prepare?.(valuesOf(entries) as SettingsOf<Shape>, documents) ?? (() => {});
  }

  let seen = look();
  const commitFirst = check(seen);
  const effective = new Map(seen.entries);
  let wanted = seen.entries;
  let rejected: string[] = [];
  const settings = Object.defineProperties(
    {} as SettingsOf<Shape>,
    Object.fromEntries(
      Object.keys(shape).map((name) => [
        name,
        { enumerable: true, get: () => effective.get(name)?.value },
      ]),
    ),
  );
  commitFirst();

  function apply(next: Snapshot): void {
    const commit = check(next);
    const changes: Change[] = [];
    for (const [name, { live = false }] of Object.entries(shape)) {
      const [before, after] = [wanted.get(name), next.entries.get(name)];
      if (live && after) effective.set(name, after);
      else if (live) effective.delete(name);
      if (before?.text === after?.text) continue;
      const needsRestart = !live && after?.text !== effective.get(name)?.text;
      changes.push({
        name,
        from: show(name, before),
        to: show(name, after),
        source: after?.source,
        needsRestart,
      });
    }
    [wanted, rejected] = [next.entries, []];
    commit();
    if (changes.length > 0) options.onChange?.(changes);
  }

  async function follow(): Promise<void> {
    for (let pending: string | undefined; !closed.signal.aborted; ) {
      await sleep(pending ? SETTLE_MS : POLL_MS, undefined, { ref: false });
      const next = look();
      const settled = next.digest === pending;
      pending = next.digest === seen.digest || settled ? undefined : next.digest;
      if (!settled || closed.signal.aborted) continue;
      seen = next;
      try {
        apply(next);
      } catch (error) {
        rejected = error instanceof SettingsError ? error.problems : [String(error)];
        options.onRejected?.(rejected);
      }
    }
  }

  void follow();
  return {
    settings,
    describe: () => ({
      rejected,
      current: source.isCurrent(),
      settings: Object.entries(shape).map(([name, { live = false }]) => {
        const [now, later] = [effective.get(name), wanted.get(name)];
        return {
          name,
          live,
          value: show(name, now),
          source: now?.source,
          afterRestart: now?.text === later?.text ? undefined : (show(name, later) ?? "unset"),
        };
      }),
    }),
    [Symbol.dispose]: () => closed.abort(),
  };
}
