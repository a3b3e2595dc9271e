import { type DescField, type DescMethod, getOption } from "@bufbuild/protobuf";
import { MethodOptions_IdempotencyLevel as Level } from "@bufbuild/protobuf/wkt";
import { callers } from "@waybill/proto/callers";
import {
  Access,
  IdempotencyKey,
  method as methodOption,
  recipient,
} from "@waybill/proto/waybill/v1/options_pb";

import { type Batching, readBatching } from "./batching.ts";
import { deprecationHeaders } from "./deprecation.ts";

/** What the proto says about a method, with defaults filled in. */
export interface Rules {
  /** "user.v1.UserService/GetUser" */
  name: string;
  access: Access;
  /** Those that may call with a token of their own. */
  services: string[];
  idempotencyKey: "required" | "optional" | "ignored";
  readOnly: boolean;
  /** Safe to repeat even without a key. */
  idempotent: boolean;
  timeoutMs: number;
  maxTimeoutMs: number;
  httpStatus: number;
  location: string;
  maxStaleMs: number;
  costly: boolean;
  checksAccount: boolean;
  batching: Batching | undefined;
  /** For a method that every service serves: the request's field that says which one is meant. */
  recipient: DescField | undefined;
  /** The headers that every answer carries, if the method is deprecated. */
  deprecation: Record<string, string> | undefined;
}

const TIMEOUT_MS = 10_000;
const MAX_TIMEOUT_MS = 30_000;
const STREAM_TIMEOUT_MS = 3_600_000;

/** gRPC's own services have no options of ours, and need no token. */
const STANDARD_SERVICE = /^grpc\.(health|reflection)\./;

/** Throws if the options are missing or contradict each other, so that the process does not start. */
export function rulesOf(method: DescMethod): Rules {
  const option = getOption(method, methodOption);
  const name = `${method.parent.typeName}/${method.name}`;
  const timeoutMs =
    option.timeoutMs || (method.methodKind === "unary" ? TIMEOUT_MS : STREAM_TIMEOUT_MS);
  const rules: Rules = {
    name,
    access: STANDARD_SERVICE.test(name) ? Access.ANYONE : option.access,
    services: [...option.services, ...((option.listedCallers && callers[name]) || [])],
    idempotencyKey: keyRule(option.idempotencyKey),
    readOnly: method.idempotency === Level.NO_SIDE_EFFECTS,
    idempotent: method.idempotency !== Level.IDEMPOTENCY_UNKNOWN,
    timeoutMs,
    maxTimeoutMs: option.maxTimeoutMs || Math.max(timeoutMs, MAX_TIMEOUT_MS),
    httpStatus: option.httpStatus || 200,
    location: option.location,
    maxStaleMs: option.maxStaleSeconds * 1000,
    costly: option.costly,
    checksAccount: option.checksAccount,
    batching: option.batchKey ? readBatching(method, option.batchKey) : undefined,
    recipient: method.input.fields.find((field) => getOption(field, recipient)),
    deprecation: deprecationHeaders(option.deprecation),
  };
  const problem =
    (method.deprecated || option.deprecation) && !(method.deprecated && rules.deprecation)
      ? "needs both `deprecated = true` and a `deprecation` with two dates and a URL, or neither"
      : findProblem(rules, option.batchKey);
  if (problem) throw new Error(`${name} ${problem}. Correct its (waybill.v1.method) option.`);
  return rules;
}

function keyRule(option: IdempotencyKey): Rules["idempotencyKey"] {
  if (option === IdempotencyKey.UNSPECIFIED) return "ignored";
  return option === IdempotencyKey.REQUIRED ? "required" : "optional";
}

function findProblem(rules: Rules, batchKey: string): string | undefined {
  if (rules.access === Access.UNSPECIFIED) return "has no access rule";
  if (rules.access === Access.ANYONE && rules.idempotencyKey !== "ignored") {
    return "takes an idempotency key, which needs a signed-in caller to own it";
  }
  if (rules.maxStaleMs > 0 && !(rules.access === Access.ANYONE && rules.readOnly)) {
    return "allows stale answers, which only a public method with no side effects may";
  }
  if (batchKey && !(rules.batching && rules.readOnly)) {
    return `has a batch_key, so it must have no side effects, take one list of strings with a max_items, and answer only with lists of strings or of messages that have a field "${batchKey}"`;
  }
  return undefined;
}

/** The time that a call gets: what it asked for, within the method's maximum, or the default. */
export function allowedMs(rules: Rules, requestedMs: number | undefined): number {
  return Math.min(requestedMs ?? rules.timeoutMs, rules.maxTimeoutMs);
}
