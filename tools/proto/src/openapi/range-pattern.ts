/**
 * A regular expression for exactly the integers from `min` to `max`. Protobuf JSON writes 64-bit
 * integers as strings, to which JSON Schema's `minimum` and `maximum` do not apply.
 */
export function rangePattern(min: bigint, max: bigint): string {
  const negative = [...blocks(max < 0n ? -max : 1n, -min)].map((block) => `-${block}`);
  return `^(${[...negative, ...blocks(min > 0n ? min : 0n, max)].join("|")})$`;
}

/** Cuts a range into blocks that one pattern each can match: 200 to 499 is `[2-4][0-9]{2}`. */
function* blocks(min: bigint, max: bigint): Generator<string> {
  for (let next = min; next <= max; ) {
    let size = 1n;
    while (next > 0n && next % (size * 10n) === 0n && next + size * 10n - 1n <= max) size *= 10n;

    const [prefix, first] = [next / size / 10n, (next / size) % 10n];
    let last = first;
    for (next += size; last < 9n && next + size - 1n <= max; next += size) last++;

    const digit = first === last ? first : `[${first}-${last}]`;
    const freeDigits = String(size).length - 1;
    yield `${prefix || ""}${digit}${freeDigits > 0 ? `[0-9]{${freeDigits}}` : ""}`;
  }
}
