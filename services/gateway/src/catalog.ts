import { type DescMethod, type DescService, getOption, hasOption } from "@bufbuild/protobuf";
import { files } from "@waybill/proto";
import { http } from "@waybill/proto/google/api/annotations_pb";
import { type Rules, rulesOf } from "@waybill/rpc";

/** A method that the gateway serves. Having a `google.api.http` option is what makes it public. */
export interface Endpoint {
  method: DescMethod;
  rules: Rules;
  verb: string;
  /** Such as "/v1/orders/{id}:cancel". */
  path: string;
  hasBody: boolean;
}

export const endpoints: Endpoint[] = files
  .flatMap((file) => file.services)
  .flatMap((service) => service.methods)
  .filter((method) => hasOption(method, http))
  .map(toEndpoint);

function toEndpoint(method: DescMethod): Endpoint {
  const rules = rulesOf(method);
  const { pattern, body, responseBody, additionalBindings } = getOption(method, http);
  const plain = (body === "" || body === "*") && !responseBody && additionalBindings.length === 0;
  if (!plain || typeof pattern.value !== "string" || /[=*]/.test(pattern.value)) {
    throw new Error(
      `${rules.name}: the gateway takes one path, with {field} variables, and body: "*" or none.`,
    );
  }
  if (method.methodKind !== "unary") {
    throw new Error(
      `${rules.name}: the gateway serves unary methods only. Remove its google.api.http option.`,
    );
  }
  return {
    method,
    rules,
    verb: pattern.case?.toUpperCase() ?? "",
    path: pattern.value,
    hasBody: body === "*",
  };
}

/** The setting that says where a service listens: ORDER_ADDRESS for the package `order.v1`. */
export function addressSetting(service: DescService): `${string}_ADDRESS` {
  return `${service.file.proto.package.split(".").at(-2)?.toUpperCase()}_ADDRESS`;
}
