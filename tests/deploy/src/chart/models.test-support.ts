import { load } from "../../models/load.ts";

/** The npm package that has each API group's schemas. */
export const PACKAGES = {
  "cert-manager.io": "@kubernetes-models/cert-manager",
  "gateway.networking.k8s.io": "@kubernetes-models/gateway-api",
  "monitoring.coreos.com": "@kubernetes-models/prometheus-operator",
  "networking.istio.io": "@kubernetes-models/istio",
  "security.istio.io": "@kubernetes-models/istio",
};

/** Throws if the object breaks its schema or has a field that the schema lacks, or there is none. */
export async function validateWithModel(object) {
  const { apiVersion, kind } = object;
  const source = PACKAGES[apiVersion.split("/")[0]];
  const Model = (await load(`${source}/${apiVersion}/${kind}`))[kind];

  // The schemas let unknown fields pass. But a validator looks for every field that it knows, so
  // one that it did not look for is misspelt or misplaced.
  const sought = new Map();
  Model.prototype.validate.call(watch(object, sought));
  const unknown = findUnknown(object, sought, kind);
  if (unknown.length > 0) throw new Error(`Unknown fields: ${unknown.join(", ")}`);
}

/** Notes in `sought`, for the value and each object in it, the keys that are read. */
function watch(value, sought) {
  if (typeof value !== "object" || value === null) return value;
  return new Proxy(value, {
    get(target, key) {
      sought.set(target, (sought.get(target) ?? new Set()).add(key));
      return watch(target[key], sought);
    },
  });
}

function findUnknown(value, sought, path) {
  const known = sought.get(value);
  // A scalar, or an object that the schema leaves free, such as the body of an Envoy patch.
  if (!known) return [];
  return Object.entries(value).flatMap(([key, field]) =>
    known.has(key) ? findUnknown(field, sought, `${path}.${key}`) : [`${path}.${key}`],
  );
}
