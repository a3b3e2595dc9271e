import { RpcError } from "@waybill/rpc";
import type { Command } from "../command.ts";
import { toMermaid } from "./mermaid.ts";
import { readSource } from "./source.ts";

export const diagram: Command = {
  usage: "diagram [NAME]",
  summary: "A saga's definition as a Mermaid diagram, from the source. Several come as Markdown",
  offline: true,
  async run(_, wanted?: string) {
    const defined = await readSource();
    const diagrams = defined
      .filter(({ definition }) => wanted === undefined || definition.name === wanted)
      .map(({ service, definition }) => ({
        service,
        name: definition.name,
        mermaid: toMermaid(definition),
      }));
    const [first, second] = diagrams;
    if (!first) {
      const names = defined.map(({ definition }) => definition.name).join(", ");
      const message = names
        ? `No service defines a saga "${wanted}". The source has: ${names}.`
        : "No service defines a saga. Export one from a file in its src other than main.ts.";
      throw new RpcError("NOT_FOUND", "SAGA_NOT_FOUND", message);
    }
    const sections = diagrams.map(
      ({ service, name, mermaid }) =>
        `## ${name} in ${service}\n\n\`\`\`mermaid\n${mermaid}\n\`\`\``,
    );
    return { json: { diagrams }, text: second ? sections.join("\n\n") : first.mermaid };
  },
};
