import type { Random } from "@waybill/saga/conventions";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

export function createRandom(seed: number): Random {
  const generator = xoroshiro128plus(seed);
  // The first draws of two small seeds are alike.
  generator.jump();
  const between: Random["between"] = (min, max) => uniformInt(generator, min, max);
  return {
    between,
    chance: (percent) => between(1, 100) <= percent,
    pick: <T>(items: readonly T[]) => items[between(0, items.length - 1)] as T,
    shuffle: (items) =>
      items
        .map((item) => ({ item, rank: between(0, 2 ** 30) }))
        .sort((a, b) => a.rank - b.rank)
        .map(({ item }) => item),
  };
}
