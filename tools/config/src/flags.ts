import type { Definition } from "@waybill/flags";

const KINDS: Record<string, Definition["metadata"]["kind"]> = {
  productFlag: "product",
  killSwitch: "kill-switch",
  faultFlag: "fault",
};

const USE = /(?<!function )\b(productFlag|killSwitch|faultFlag)\(\s*(?:"([^"]+)")?/g;

/** Holds the flags that the code reads to their definitions. `sources` is each file's text, by its path. */
export function checkFlags(
  flags: Map<string, Definition>,
  sources: Map<string, string>,
  today: string,
): Record<"problems" | "notices", string[]> {
  const [problems, notices] = [[] as string[], [] as string[]];
  const used = new Set<string>();
  for (const [path, text] of sources) {
    for (const [, reader = "", key] of text.matchAll(USE)) {
      const kind = flags.get(key ?? "")?.metadata.kind;
      if (key === undefined) problems.push(`${path}: give ${reader} its key as a literal`);
      else if (kind === undefined) problems.push(`${path}: the flag ${key} is not defined`);
      else if (kind !== KINDS[reader])
        problems.push(`${path}: the flag ${key} is defined as a ${kind}, and read with ${reader}`);
      used.add(key ?? "");
    }
  }
  for (const [key, { metadata }] of flags) {
    if (metadata.expires < today)
      notices.push(
        `The flag ${key} expired on ${metadata.expires}. Its owner is ${metadata.owner}.`,
      );
    if (!used.has(key))
      notices.push(`No code reads the flag ${key}. Its owner is ${metadata.owner}.`);
  }
  return { problems, notices };
}
