// JSON lacks some of what a saga's data often holds, and jsonb refuses some strings. Each such value is
// stored as an object with one key that starts with "$". A key of the user's that does gets a second.

const DECODERS: Record<string, (text: string) => unknown> = {
  $bigint: BigInt,
  $date: (text) => new Date(text),
  $bytes: (text) => new Uint8Array(Buffer.from(text, "base64")),
  $text: JSON.parse,
};

/** Throws, naming the place, for a value that would not be read back as it is. */
export function toStored(value: unknown, path = "data"): unknown {
  switch (typeof value) {
    case "string":
      return isStorable(value) ? value : { $text: JSON.stringify(value) };
    case "bigint":
      return { $bigint: String(value) };
    case "boolean":
      return value;
  }
  if (value === null || Number.isFinite(value)) return value;
  if (Array.isArray(value)) return value.map((item, index) => toStored(item, `${path}[${index}]`));
  if (value instanceof Date && !Number.isNaN(Number(value))) return { $date: value.toISOString() };
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString("base64") };
  if (
    typeof value === "object" &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value))
  ) {
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    if (fields.every(([key]) => isStorable(key)))
      return Object.fromEntries(
        fields.map(([key, field]) => [
          key[0] === "$" ? `$${key}` : key,
          toStored(field, `${path}.${key}`),
        ]),
      );
    throw new Error(`A saga cannot store ${path}: a key holds a NUL or half a surrogate pair.`);
  }
  const given =
    typeof value === "object"
      ? `${value instanceof Date ? "an invalid" : "a"} ${value.constructor.name}`
      : String(value);
  throw new Error(
    `A saga cannot store ${path}, which is ${given}. It takes JSON, bigints, dates and bytes.`,
  );
}

function isStorable(text: string): boolean {
  return !text.includes("\0") && text.isWellFormed();
}

export function fromStored(stored: unknown): unknown {
  if (typeof stored !== "object" || stored === null) return stored;
  if (Array.isArray(stored)) return stored.map(fromStored);
  const fields = Object.entries(stored);
  const [tag = "", text] = fields[0] ?? [];
  if (Object.hasOwn(DECODERS, tag)) return DECODERS[tag]?.(text);
  return Object.fromEntries(
    fields.map(([key, field]) => [key[0] === "$" ? key.slice(1) : key, fromStored(field)]),
  );
}
