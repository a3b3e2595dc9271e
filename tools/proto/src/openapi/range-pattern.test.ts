import { expect, test } from "vitest";
import { rangePattern } from "./range-pattern.ts";

const EDGES = [-1000, -101, -10, -1, 0, 1, 9, 10, 19, 99, 100, 234, 999, 1000, 1099];
const NUMBERS = Array.from({ length: 2401 }, (_, index) => index - 1200);

test.each(EDGES)("a range from %i matches its own numbers and no others", (min) => {
  for (const max of EDGES.filter((edge) => edge >= min)) {
    const pattern = new RegExp(rangePattern(BigInt(min), BigInt(max)));

    expect(NUMBERS.filter((number) => pattern.test(String(number)))).toEqual(
      NUMBERS.filter((number) => number >= min && number <= max),
    );
  }
});

test("it is exact beyond what a double can hold", () => {
  const max = 2n ** 63n - 1n;
  const pattern = new RegExp(rangePattern(1n, max));

  expect(String(max)).toMatch(pattern);
  expect(String(max + 1n)).not.toMatch(pattern);
});
