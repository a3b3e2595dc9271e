const SECRET_FIELD =
  /("[\w-]*(?:password|secret|token|authorization|cookie)(?:_?hash|_?key)?":)"(?:[^"\\]|\\.)*"/gi;

/** What a secret looks like inside any text, such as an error's message. */
const SECRET_TEXT: [RegExp, string][] = [
  [/(:\/\/[^\s:/@"\\]*:)[^\s/"\\]+@/g, "$1[redacted]@"],
  [/\beyJ[\w-]+\.[\w-]+\.[\w-]*/g, "[redacted]"],
  [/\b(?:[sr]k_(?:live|test)|whsec)_\w+/g, "[redacted]"],
  [/\$argon2\w+\$[\w$=,+/]+/g, "[redacted]"],
];

/** Hides secrets in a finished JSON log line, at any depth and inside messages too. */
export function redact(line: string): string {
  return SECRET_TEXT.reduce(
    (text, [pattern, replacement]) => text.replace(pattern, replacement),
    line.replace(SECRET_FIELD, '$1"[redacted]"'),
  );
}
