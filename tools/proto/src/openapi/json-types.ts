import { ScalarType } from "@bufbuild/protobuf";
import type { SchemaObject } from "openapi3-ts/oas31";

const INT32: SchemaObject = { type: "integer", format: "int32" };
const UINT32: SchemaObject = { type: "integer", minimum: 0, maximum: 2 ** 32 - 1 };
// Without an example, viewers make up numbers of any length from the pattern.
const LONG: SchemaObject = { type: "string", examples: ["0"] };
const INT64: SchemaObject = { ...LONG, format: "int64", pattern: "^-?[0-9]+$" };
const UINT64: SchemaObject = { ...LONG, format: "uint64", pattern: "^[0-9]+$" };

/** How protobuf JSON writes each scalar. */
export const SCALARS: Record<ScalarType, SchemaObject> = {
  [ScalarType.STRING]: { type: "string" },
  [ScalarType.BOOL]: { type: "boolean" },
  [ScalarType.BYTES]: { type: "string", contentEncoding: "base64" },
  [ScalarType.FLOAT]: { type: "number", format: "float" },
  [ScalarType.DOUBLE]: { type: "number", format: "double" },
  [ScalarType.INT32]: INT32,
  [ScalarType.SINT32]: INT32,
  [ScalarType.SFIXED32]: INT32,
  [ScalarType.UINT32]: UINT32,
  [ScalarType.FIXED32]: UINT32,
  [ScalarType.INT64]: INT64,
  [ScalarType.SINT64]: INT64,
  [ScalarType.SFIXED64]: INT64,
  [ScalarType.UINT64]: UINT64,
  [ScalarType.FIXED64]: UINT64,
};

/** The messages that protobuf JSON does not write field by field. */
export const WELL_KNOWN: Record<string, SchemaObject> = {
  "google.protobuf.Timestamp": { type: "string", format: "date-time" },
  "google.protobuf.Duration": { type: "string", pattern: "^-?[0-9]+(\\.[0-9]{1,9})?s$" },
  "google.protobuf.FieldMask": {
    type: "string",
    pattern: "^([a-z][A-Za-z0-9.]*(,[a-z][A-Za-z0-9.]*)*)?$",
    description: "Field names in camelCase, with commas between them.",
  },
  "google.protobuf.Struct": { type: "object" },
  "google.protobuf.ListValue": { type: "array" },
  "google.protobuf.Value": {},
};
