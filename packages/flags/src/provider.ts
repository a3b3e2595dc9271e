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
  const resolve =
    (type: FlagValueType) =>
    async <Value extends FlagValue>(
      key: string,
      fallback: Value,
      context: EvaluationContext,
    ): Promise<ResolutionDetails<Value>> =>
      new FlagdCore(current().storage).resolve(type, key, fallback, context);
  return {
    metadata: { name: "flagd format, in process" },
    resolveBooleanEvaluation: resolve("boolean"),
    resolveNumberEvaluation: resolve("number"),
    resolveStringEvaluation: resolve("string"),
    resolveObjectEvaluation: resolve("object"),
  };
}
