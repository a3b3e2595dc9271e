import { create, type DescEnum, type DescField } from "@bufbuild/protobuf";
import { createValidator } from "@bufbuild/protovalidate";
import type {
  EnumRules,
  FieldRules,
  Int32Rules,
  Int64Rules,
  StringRules,
} from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import type { SchemaObject } from "openapi3-ts/oas31";
import { rangePattern } from "./range-pattern.ts";

type Bounds<Rules extends Int32Rules | Int64Rules> = Pick<Rules, "greaterThan" | "lessThan">;

const validator = createValidator();

/** A request needs a field if leaving it out breaks a rule, be that `required` or `min_len`. */
export function isRequired(field: DescField): boolean {
  const { violations = [] } = validator.validate(field.parent, create(field.parent));
  return violations.some((violation) => violation.field[0] === field);
}

/** The protovalidate rules that JSON Schema can state. The server enforces the others all the same. */
export function constraintsOf({ type }: FieldRules, enumeration?: DescEnum): SchemaObject {
  switch (type.case) {
    case "string":
      return stringConstraints(type.value);
    case "enum":
      return enumeration ? enumConstraints(type.value, enumeration) : {};
    case "repeated": {
      const { minItems, maxItems, unique } = type.value;
      return {
        minItems: count(minItems),
        maxItems: count(maxItems),
        uniqueItems: unique || undefined,
      };
    }
    case "map":
      return {
        minProperties: count(type.value.minPairs),
        maxProperties: count(type.value.maxPairs),
      };
    case "int32":
    case "uint32":
    case "sint32":
    case "float":
    case "double":
      return numberConstraints(type.value);
    case "int64":
    case "uint64":
    case "sint64":
      return longConstraints(type.value, type.case === "uint64");
    default:
      return {};
  }
}

function stringConstraints(rules: StringRules): SchemaObject {
  const format = rules.wellKnown.value === true ? rules.wellKnown.case : undefined;
  return {
    minLength: count(rules.len || rules.minLen),
    maxLength: count(rules.len || rules.maxLen),
    pattern: rules.pattern || undefined,
    format: ["uuid", "email", "uri", "hostname", "ipv4", "ipv6"].find((name) => name === format),
    enum: rules.in.length > 0 ? rules.in : undefined,
    examples: rules.example.length > 0 ? rules.example : undefined,
  };
}

function enumConstraints(rules: EnumRules, { values }: DescEnum): SchemaObject {
  const allowed = values
    .filter(({ number }) => rules.in.length === 0 || rules.in.includes(number))
    .filter(({ number }) => !rules.notIn.includes(number));
  return allowed.length < values.length ? { enum: allowed.map(({ name }) => name) } : {};
}

function numberConstraints({ greaterThan: low, lessThan: high }: Bounds<Int32Rules>): SchemaObject {
  return {
    ...(low.case && { [low.case === "gt" ? "exclusiveMinimum" : "minimum"]: low.value }),
    ...(high.case && { [high.case === "lt" ? "exclusiveMaximum" : "maximum"]: high.value }),
  };
}

function longConstraints(rules: Bounds<Int64Rules>, unsigned: boolean): SchemaObject {
  const { greaterThan: low, lessThan: high } = rules;
  if (!low.case && !high.case) return {};
  const [floor, ceiling] = unsigned ? [0n, 2n ** 64n - 1n] : [-(2n ** 63n), 2n ** 63n - 1n];
  const min = low.case === "gt" ? low.value + 1n : (low.value ?? floor);
  const max = high.case === "lt" ? high.value - 1n : (high.value ?? ceiling);
  return {
    pattern: rangePattern(min, max),
    description: `From ${min} to ${max}.`,
    examples: [String(low.case ? min : max)],
  };
}

/** A rule that is not set reads as zero. */
function count(rule: bigint): number | undefined {
  return Number(rule) || undefined;
}
