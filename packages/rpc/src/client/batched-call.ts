import type { Message } from "@bufbuild/protobuf";
import { type Context, coalesce } from "@waybill/context";
import { isSampled } from "@waybill/telemetry";
import type { Batching } from "../contract/batching.ts";
import { RpcError } from "../error.ts";

/**
 * Has concurrent callers share one call, which is made with the service's own token. `call` gets all
 * their inputs, and gives each an output in the same order. It must not fail for any one of them.
 * A method with a `batch_key` needs none of this.
 */
export function batchedCall<Input, Output>(
  maxInputs: number,
  call: (inputs: Input[]) => Promise<Output[]>,
): (input: Input) => Promise<Output> {
  return coalesce((shares) => call(shares.map(({ input }) => input)), {
    maxShares: maxInputs,
    groupOf,
    isCommon: () => true,
  });
}

/** A call carries one set of flags, one route and one trace. So a traced request calls alone. */
function groupOf({ trail, meshHeaders }: Context): string {
  return [trail["x-flags"], meshHeaders?.["x-route"], isSampled(trail) && trail.traceparent].join();
}

/** A server may write a UUID in another case than it was asked in. */
const UPPER_CASE_UUID = /^(?=.*[A-F])[\dA-Fa-f]{8}(-[\dA-Fa-f]{4}){3}-[\dA-Fa-f]{12}$/;

/** Joins concurrent calls of a method that has a `batch_key`. Each caller gets the results for its own keys. */
export function batchByKey(
  { keys: field, maxKeys, results }: Batching,
  call: (request: object) => Promise<Message>,
): (request: object) => Promise<Message> {
  function split(response: Message, asked: string[][]): Message[] {
    const lists = results.map(({ list, key }) => {
      const items: unknown[] = Reflect.get(response, list);
      return [list, Map.groupBy(items, (item) => (key ? Object(item)[key] : item))] as const;
    });
    return asked.map((keys) => ({
      ...response,
      ...Object.fromEntries(
        lists.map(([list, byKey]) => [list, keys.flatMap((key) => byKey.get(key) ?? [])]),
      ),
    }));
  }

  const together = coalesce<string[], Message>(
    async (shares) => {
      const asked = shares.map(({ input }) => input);
      const response = await call({ [field]: [...new Set(asked.flat())] });
      return asked.length === 1 ? [response] : split(response, asked);
    },
    {
      maxShares: maxKeys,
      sizeOf: ({ length }) => length,
      groupOf,
      // These may be about one caller's key.
      isCommon: (error) =>
        !(error instanceof RpcError && ["INVALID_ARGUMENT", "NOT_FOUND"].includes(error.code)),
    },
  );

  return (request) => {
    const keys: string[] = Reflect.get(request, field) ?? [];
    // What these get is for the server to say.
    const isUnusual =
      keys.length === 0 ||
      new Set(keys).size < keys.length ||
      keys.some((key) => UPPER_CASE_UUID.test(key));
    return isUnusual ? call(request) : together(keys);
  };
}
