import type { Executor } from "@waybill/database";
import { finalWrite } from "@waybill/database/runtime";
import { type ClaimedRow, type InsertedRow, insertRows, type OutboxRow } from "./queue.ts";

/** This process's relay, as a transaction that publishes sees it. */
export interface LocalRelay {
  /** If it can send these rows from memory, the ids of their keys' rows that it has sent and not deleted. */
  offer(rows: OutboxRow[]): string[] | undefined;
  /** Rows that are committed, and leased to it. */
  take(rows: ClaimedRow[]): void;
  /** Says that rows were committed which it has to claim. */
  wake(): void;
}

export const localRelays = new WeakMap<Executor, LocalRelay>();

/** Writes a row to the outbox. Where it can, it leases the row at once and hands it to the relay. */
export const append = finalWrite<OutboxRow, InsertedRow>({
  table: "outbox",
  prepare(rows, db, isLast) {
    const relay = localRelays.get(db);
    return {
      statement: insertRows(rows, isLast ? relay?.offer(rows) : undefined),
      onCommit({ rows: inserted }) {
        const leased = new Map(inserted.filter((row) => row.leased).map((row) => [row.id, row]));
        const claimed = rows.flatMap((row): ClaimedRow[] => {
          const { position, created } = leased.get(row.id) ?? {};
          return position && created ? [{ ...row, position, createdAt: new Date(created) }] : [];
        });
        if (claimed.length > 0) relay?.take(claimed);
        if (claimed.length < rows.length) relay?.wake();
      },
    };
  },
});
