import { type DescField, type DescMethod, getOption, ScalarType } from "@bufbuild/protobuf";
import { field as fieldRules } from "@bufbuild/protovalidate/gen/buf/validate/validate_pb.js";

/** How the calls of a method with a `batch_key` are joined, and its response is split. */
export interface Batching {
  /** The request's list of keys. */
  keys: string;
  maxKeys: number;
  /** The response's lists. One with no `key` holds keys itself. */
  results: { list: string; key: string | undefined }[];
}

/** Undefined if the messages have another shape. */
export function readBatching({ input, output }: DescMethod, keyName: string): Batching | undefined {
  const isKeys = (field: DescField): boolean =>
    field.fieldKind === "list" && field.scalar === ScalarType.STRING;
  const keyOf = (field: DescField): string | undefined =>
    field.fieldKind === "list"
      ? field.message?.fields.find(({ name }) => name === keyName)?.localName
      : undefined;

  const [keys, ...others] = input.fields;
  const rules = keys && getOption(keys, fieldRules).type;
  const maxKeys = rules?.case === "repeated" ? Number(rules.value.maxItems) : 0;
  const canSplit = output.fields.every((field) => isKeys(field) || keyOf(field));
  if (!keys || !isKeys(keys) || others.length > 0 || !maxKeys || !canSplit) return undefined;
  const results = output.fields.map((field) => ({ list: field.localName, key: keyOf(field) }));
  return { keys: keys.localName, maxKeys, results };
}
