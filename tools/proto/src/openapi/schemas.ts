import { type DescEnum, type DescField, type DescMessage, getOption } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence as Presence } from "@bufbuild/protobuf/wkt";
import {
  type FieldRules,
  field as fieldRules,
  Ignore,
  message as messageRules,
} from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";
import { trim } from "@waybill/proto/waybill/v1/options_pb";
import type { SchemaObject } from "openapi3-ts/oas31";
import { constraintsOf, isRequired } from "./constraints.ts";
import { SCALARS, WELL_KNOWN } from "./json-types.ts";
import { commentOf, paragraphs } from "./source.ts";

export interface Schemas {
  field(field: DescField): SchemaObject;
  /** A message with only the given fields, written in place. */
  object(message: DescMessage, fields: DescField[]): SchemaObject;
  /** A whole message, as a reference to its component. */
  message(message: DescMessage): SchemaObject;
}

/**
 * Describes messages as they travel one way, and adds what they refer to to `components`. The ways
 * differ: a price in a request is at least 1, while a total in a response may well be 0.
 */
export function createSchemas(
  direction: "request" | "response",
  components: Record<string, SchemaObject>,
): Schemas {
  const isRequest = direction === "request";

  function refer(name: string, describe: () => SchemaObject): SchemaObject {
    if (!(name in components)) {
      // The name is taken first, for a message may contain itself.
      components[name] = {};
      components[name] = describe();
    }
    return { $ref: `#/components/schemas/${name}` };
  }

  function message(desc: DescMessage): SchemaObject {
    const name = isRequest ? `${desc.typeName}.Input` : desc.typeName;
    return WELL_KNOWN[desc.typeName] ?? refer(name, () => object(desc, desc.fields));
  }

  function object(desc: DescMessage, fields: DescField[]): SchemaObject {
    const required = fields.filter(isRequest ? isRequired : isAlwaysWritten);
    const checks = isRequest ? getOption(desc, messageRules).cel : [];
    return {
      type: "object",
      description: paragraphs(commentOf(desc), ...checks.map((check) => check.message)),
      properties: Object.fromEntries(fields.map((each) => [each.jsonName, field(each)])),
      required: required.length > 0 ? required.map(({ jsonName }) => jsonName) : undefined,
      // Responses stay open, so that a new field breaks no client.
      additionalProperties: isRequest ? false : undefined,
    };
  }

  function field(desc: DescField): SchemaObject {
    const rules = isRequest ? getOption(desc, fieldRules) : undefined;
    const schema = constrain(shape(desc, rules), desc, rules);
    const description = paragraphs(
      commentOf(desc),
      schema.description,
      isRequest && getOption(desc, trim) && "White space around it is dropped.",
      ...(rules?.cel ?? []).map((check) => check.message),
    );
    return { ...schema, description, deprecated: desc.deprecated || undefined };
  }

  function shape(desc: DescField, rules: FieldRules | undefined): SchemaObject {
    if (desc.fieldKind === "list") {
      const itemRules = rules?.type.case === "repeated" ? rules.type.value.items : undefined;
      return { type: "array", items: constrain(value(desc), desc, itemRules) };
    }
    if (desc.fieldKind === "map") {
      const valueRules = rules?.type.case === "map" ? rules.type.value.values : undefined;
      return { type: "object", additionalProperties: constrain(value(desc), desc, valueRules) };
    }
    return value(desc);
  }

  function value(desc: DescField): SchemaObject {
    if (desc.message) return message(desc.message);
    if (desc.enum) return refer(desc.enum.typeName, () => describeEnum(desc.enum));
    return SCALARS[desc.scalar];
  }

  return { field, object, message };
}

function isAlwaysWritten(field: DescField): boolean {
  return field.presence === Presence.IMPLICIT;
}

function constrain(schema: SchemaObject, field: DescField, rules?: FieldRules): SchemaObject {
  if (!rules || rules.ignore === Ignore.ALWAYS) return schema;
  const constraints = constraintsOf(rules, field.enum);
  const mayBeBlank = rules.ignore === Ignore.IF_ZERO_VALUE && rules.type.case === "string";
  return { ...schema, ...(mayBeBlank ? { anyOf: [constraints, { const: "" }] } : constraints) };
}

function describeEnum(desc: DescEnum): SchemaObject {
  const meanings = desc.values
    .filter(commentOf)
    .map((value) => `- \`${value.name}\`: ${commentOf(value)}`);
  return {
    type: "string",
    description: paragraphs(commentOf(desc), meanings.join("\n")),
    enum: desc.values.map(({ name }) => name),
  };
}
