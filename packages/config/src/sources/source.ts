import type { Document } from "../document.ts";

/** Where documents are kept. */
export interface Source {
  /** The documents as they were last seen. It may throw, which leaves the settings as they are. */
  read(): Document[];
  /** Whether what `read` gives is up to date. */
  isCurrent(): boolean;
}

export const NO_SOURCE: Source = { read: () => [], isCurrent: () => true };
