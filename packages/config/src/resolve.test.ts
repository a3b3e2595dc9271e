import { scratchFolder } from "@waybill/testing";
import { expect, test } from "vitest";
import { loadSettings } from "./resolve.ts";
import { optional, secret, setting } from "./setting.ts";
import { addresses, boolean, duration, integer, password, postgresUrl } from "./types.ts";

const folder = scratchFolder();
const shape = {
  STEP_TIMEOUT: setting(duration(), "", { default: "30s" }),
  COUNT: setting(integer(), "", { default: "3" }),
  ON: setting(boolean(), "", { default: "true" }),
  PEERS: setting(addresses(), ""),
  KEY: optional(secret(password(), "")),
};
const load = (env) => loadSettings(shape, { PEERS: "a:1", ...env });

test("parses text, and takes a blank variable as unset", () => {
  expect(
    load({ STEP_TIMEOUT: " ", COUNT: '"7"\r', ON: "false", PEERS: "a:1, [::1]:2", PATH: "/bin" }),
  ).toEqual({
    STEP_TIMEOUT: 30_000,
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
  expect(load({ STEP_TIMEOUT: text }).STEP_TIMEOUT).toBe(ms);
});

test("lists every problem at once, with its source and the nearest name", () => {
  expect(() => loadSettings(shape, { STEP_TIMEOT: "30s", COUNT: "1e3", ON: "maybe" })).toThrow(
    [
      "Invalid settings:",
      "  STEP_TIMEOT, from an environment variable: is not a setting here. The nearest is STEP_TIMEOUT",
      "  COUNT, from an environment variable: must be a whole number from 1 to 2147483647",
      '  ON, from an environment variable: must be "true" or "false"',
      "  PEERS: is required",
    ].join("\n"),
  );
});

test.each([
  [{ PEERS: "host" }, 'must be "host:port"'],
  [{ PEERS: "host:99999" }, 'must be "host:port"'],
  [{ PEERS: "http://host:1" }, 'must be "host:port"'],
  [{ STEP_TIMEOUT: "30" }, "must be a duration with a unit"],
  // A timer would take this for no wait at all.
  [{ STEP_TIMEOUT: "30d" }, "must be at most"],
  [{ KEY_FILE: "/no/such/file" }, "names a file that cannot be read (ENOENT)"],
  [{ KEY_FILE: folder.write("empty", "\n") }, "names a file that is empty"],
  [{ KEY_FILE: folder.write("both", "x".repeat(16)), KEY: "y".repeat(16) }, "is set beside KEY"],
])("%j is refused: %s", (env, problem) => {
  expect(() => load(env)).toThrow(problem);
});

test("a secret comes from a file, without the newline that an editor adds", () => {
  const KEY_FILE = folder.write("key", Buffer.from("\uFEFFsixteen characters\r\n", "utf16le"));

  expect(load({ KEY_FILE }).KEY).toBe("sixteen characters");
});

test("quotes no value", () => {
  const secrets = {
    KEY: secret(password(), ""),
    URL: secret(postgresUrl(), ""),
    OTHER: secret(password(), ""),
  };

  expect(() =>
    loadSettings(secrets, {
      KEY: "hunter2",
      URL: "db.example/hunter2",
      OTHER_FILE: "hunter2",
    }),
  ).toThrow(/^(?!.*hunter2).*KEY.*URL.*OTHER/s);
});
