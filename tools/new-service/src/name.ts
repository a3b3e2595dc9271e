import { globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Manifest, StartError } from "@waybill/stack";
import { parse } from "yaml";

/** One word has to serve as a host name, a proto package, a role and part of a variable's name. */
const WELL_FORMED = /^[a-z][a-z0-9]{1,23}$/;

/** Throws, with the reason, unless a new service can have this name. */
export function checkName(name: string, root: string, manifests: Manifest[]): void {
  const refuse = (reason: string): never => {
    throw new StartError(`A service cannot be named "${name}": ${reason}.`, "Nothing was written.");
  };
  if (!WELL_FORMED.test(name))
    refuse("a name is 2 to 24 lower-case letters and digits, and starts with a letter");
  for (const [reason, names] of Object.entries(takenNames(root, manifests)))
    if (names.includes(name)) refuse(reason);
}

/** By the reason. SQL's and proto's keywords are free, since the name never stands alone there. */
function takenNames(root: string, manifests: Manifest[]): Record<string, string[]> {
  const find = (pattern: string): string[] => globSync(pattern, { cwd: root });
  const namesAt = (pattern: string): string[] => find(pattern).map((path) => basename(path));
  const read = (path: string): string => readFileSync(join(root, path), "utf8");
  const routes = Object.keys(JSON.parse(read("services/gateway/openapi.json")).paths);

  return {
    "services/ has it already": namesAt("services/*"),
    "another service answers to it": manifests.flatMap(({ alsoServes }) => alsoServes),
    "a database has that name": manifests.flatMap(({ databases }) => Object.values(databases)),
    "a proto package has that name": ["buf", "google", "grpc", ...namesAt("proto/*")],
    "a workspace package has that name": find("{packages,tools}/*/package.json").map((path) =>
      JSON.parse(read(path)).name.replace("@waybill/", ""),
    ),
    "a Compose service has that name": Object.keys(parse(read("docker-compose.yml")).services),
    "the gateway has routes under that name": routes.map((path) => path.split(/[/:]/)[2] ?? ""),
    "YAML would not read it as text": ["true", "false", "null", "yes", "no", "on", "off"],
    "every container has that host name for itself": ["localhost"],
  };
}
