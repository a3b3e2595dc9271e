import { FlagdCore } from "@openfeature/flagd-core";
import type {
  EvaluationContext,
  FlagValue,
  FlagValueType,
  Provider,
  ResolutionDetails,
} from "@openfeature/server-sdk";
import type { Definitions } from "./definitions.ts";

/** An OpenFeature provider that evaluates in this process, from whatever the definitions now are. */
export function createFlagdProvider(current: () => Definitions): Provider {
  const cores = new WeakMap<Definitions, FlagdCore>();
  function currentCore(): FlagdCore {
    const definitions = current();
    const core = cores.get(definitions) ?? new FlagdCore(definitions.storage);
    cores.set(definitions, core);
    return core;
  }
  const resolve =
    (type: FlagValueType) =>
    async <Value extends FlagValue>(
      key: string,
      fallback: Value,
      context: EvaluationContext,
    ): Promise<ResolutionDetails<Value>> =>
      currentCore().resolve(type, key, fallback, context);
  return {
    metadata: { name: "flagd format, in process" },
    resolveBooleanEvaluation: resolve("boolean"),
    resolveNumberEvaluation: resolve("number"),
    resolveStringEvaluation: resolve("string"),
    resolveObjectEvaluation: resolve("object"),
  };
}
