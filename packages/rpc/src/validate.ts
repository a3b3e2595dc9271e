import { type DescField, type DescMessage, getOption, type Message } from "@bufbuild/protobuf";
import {
  isReflectMessage,
  type Path,
  type ReflectMessage,
  reflect,
} from "@bufbuild/protobuf/reflect";
import { createValidator } from "@bufbuild/protovalidate";
import { trim } from "@waybill/proto/waybill/v1/options_pb";
import { type FieldViolation, invalid } from "./error.ts";

const validator = createValidator();

/** Trims the fields that ask for it, in place, and throws if the message breaks a rule. */
export function validate(desc: DescMessage, message: Message): void {
  const violations = cleanText(reflect(desc, message, false), "");
  const result = validator.validate(desc, message);
  if (result.kind === "error") throw result.error;
  for (const violation of result.violations ?? []) {
    violations.push({ field: jsonPath(violation.field), message: violation.message });
  }
  if (violations.length > 0) throw invalid(violations);
}

/** Postgres cannot store NUL, so no string may hold one, whatever its own rules say. */
function cleanText(message: ReflectMessage, prefix: string): FieldViolation[] {
  const inspect = (value: unknown, path: string): FieldViolation[] => {
    if (isReflectMessage(value)) return cleanText(value, `${path}.`);
    const hasNul = typeof value === "string" && value.includes("\0");
    return hasNul ? [{ field: path, message: "must not contain the NUL character" }] : [];
  };
  return message.fields.flatMap((field) => {
    if (!message.isSet(field)) return [];
    const path = prefix + field.jsonName;
    if (field.fieldKind === "list") {
      return [...message.get(field)].flatMap((item, index) => inspect(item, `${path}[${index}]`));
    }
    if (field.fieldKind === "map") {
      return [...message.get(field)].flat().flatMap((part) => inspect(part, path));
    }
    const value = message.get(field);
    if (typeof value === "string" && isTrimmed(field)) message.set(field, value.trim());
    return inspect(value, path);
  });
}

const trimmed = new Map<DescField, boolean>();

function isTrimmed(field: DescField): boolean {
  if (!trimmed.has(field)) trimmed.set(field, getOption(field, trim));
  return trimmed.get(field) === true;
}

function jsonPath(path: Path): string {
  const steps = path.map((step) => {
    if (step.kind === "list_sub") return `[${step.index}]`;
    if (step.kind === "map_sub") return `[${JSON.stringify(String(step.key))}]`;
    return `.${step.kind === "field" ? step.jsonName : step.name}`;
  });
  return steps.join("").slice(1);
}
