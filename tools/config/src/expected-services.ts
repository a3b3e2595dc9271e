import { readManifests } from "@waybill/stack";

/**
 * A Prometheus rule group with one constant series for each service. A service with no pod has no
 * series of its own, so only these can tell an alert that it is missing.
 */
export function expectedServicesGroup(): object {
  const rules = readManifests().map(({ name }) => ({
    record: "service:expected:info",
    labels: { service: name },
    expr: "vector(1)",
  }));
  return { name: "services", rules };
}
