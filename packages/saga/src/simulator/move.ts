import type { SentMessage, World } from "./world.ts";

/** Something that can happen next. */
export interface Move {
  /** The same in every world in which it can happen. */
  id: string;
  /** Who does what. */
  label: string;
  sagaId: string;
  /** "progress" is what a healthy system does. An "intervention" is a cancellation or an operator's retry. */
  kind: "progress" | "timeout" | "intervention";
  /** Throws if production would make a dead letter of it, or could never go on. */
  play(): Played;
}

export interface Played {
  world: World;
  sent: SentMessage[];
}

export function shortName({ $typeName }: { $typeName: string }): string {
  return $typeName.slice($typeName.lastIndexOf(".") + 1);
}
