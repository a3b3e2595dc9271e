import { expect, test } from "vitest";
import { loadSettings } from "./load.ts";
import { addresses, boolean, duration, integer, postgresUrl, secret } from "./types.ts";

const shape = {
  WAIT: duration().prefault("30s"),
  COUNT: integer().default(3),
  ON: boolean().default(true),
  PEERS: addresses(),
};

test("parses text, and takes a blank variable as unset", () => {
  expect(
    loadSettings(shape, { WAIT: " ", COUNT: "7\r", ON: "false", PEERS: "a:1, [::1]:2" }),
  ).toEqual({
    WAIT: 30_000,
    COUNT: 7,
    ON: false,
    PEERS: ["a:1", "[::1]:2"],
  });
});

test.each([
  ["250ms", 250],
  ["1.5s", 1500],
  ["5m", 300_000],
  ["2 h", 7_200_000],
])("%s is %d ms", (text, ms) => {
  expect(loadSettings({ WAIT: duration() }, { WAIT: text }).WAIT).toBe(ms);
});

test("lists every problem at once", () => {
  expect(() => loadSettings(shape, { WAIT: "30", COUNT: "1e3", ON: "maybe" })).toThrow(
    [
      "Invalid settings:",
      '  WAIT: must be a duration with a unit, such as "250ms" or "30s"',
      "  COUNT: must be a whole number from 1 to 2147483647",
      '  ON: must be "true" or "false"',
      "  PEERS: is required",
    ].join("\n"),
  );
});

test.each(["host", "host:99999", "http://host:1", "a:1,b"])("%s is no address", (text) => {
  expect(() => loadSettings({ PEERS: addresses() }, { PEERS: text })).toThrow(
    'PEERS: must be "host:port"',
  );
});

test("refuses a wait that a timer would take for no wait at all", () => {
  expect(() => loadSettings(shape, { WAIT: "30d", PEERS: "a:1" })).toThrow("WAIT: must be at most");
});

test("quotes no value", () => {
  const env = { KEY: "hunter2", URL: "mysql://me:hunter2@db" };

  expect(() => loadSettings({ KEY: secret(), URL: postgresUrl() }, env)).toThrow(
    /^(?!.*hunter2).*KEY.*URL/s,
  );
});
