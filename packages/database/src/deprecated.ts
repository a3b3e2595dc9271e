// Keeps released imports from the package's root working. New code uses the subpaths and the new names.

export {
  /** @deprecated Use `batchedLookup`. */
  batchedLookup as sharedLookUp,
  /** @deprecated Use `batchedStatement`. */
  batchedStatement as sharedStatement,
  /** @deprecated Use `batchedTransaction`. */
  batchedTransaction as sharedTransaction,
} from "./batch/batch.ts";
export * from "./batch/index.ts";
export * from "./runtime.ts";
export {
  /** @deprecated Use `notifyOnCommit`. */
  notifyOnCommit as announce,
} from "./transaction/hooks.ts";
