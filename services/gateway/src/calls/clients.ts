import { create, type DescService, type Message } from "@bufbuild/protobuf";
import { currentContext } from "@waybill/context";
import { AuthService } from "@waybill/proto/waybill/auth/v1/auth_service_pb";
import { type Client, RpcError } from "@waybill/rpc";
import {
  type ClientOptions,
  createCallContext,
  createClient,
  type Implementation,
  rulesOf,
} from "@waybill/rpc/runtime";
import { type Endpoint, findServices } from "../endpoints.ts";

/** Gives the object whose method of the endpoint's name takes the request. */
export type FindClient = (endpoint: Pick<Endpoint, "method" | "rules">, request: Message) => object;

/**
 * A gRPC client for each service that has public methods. A method that every service serves has one
 * for each, and its request says which is meant. `own` is what the gateway answers itself.
 */
export function createClients(
  endpoints: Endpoint[],
  optionsFor: (service: DescService, named?: string) => ClientOptions<DescService>,
  own?: Implementation,
): FindClient {
  const clients = new Map<string, object>();
  for (const { method, rules } of endpoints) {
    for (const named of rules.recipient ? findServices(endpoints) : [undefined]) {
      const key = keyOf(method.parent, named);
      if (!clients.has(key))
        clients.set(key, createClient(method.parent, optionsFor(method.parent, named)));
    }
  }
  if (own) clients.set(keyOf(own.service, "gateway"), inProcess(own));

  return ({ method, rules }, request) => {
    const named = rules.recipient && Reflect.get(request, rules.recipient.localName);
    const found = clients.get(keyOf(method.parent, named));
    if (found) return found;
    throw new RpcError(
      "NOT_FOUND",
      "SERVICE_NOT_FOUND",
      "No service of this name has this method.",
    );
  };
}

/** For the gateway's own calls, which share the connections and breakers of those that it forwards. */
export function authClientOf(findClient: FindClient): Client<typeof AuthService> {
  const method = AuthService.method.exchangeToken;
  return findClient({ method, rules: rulesOf(method) }, create(method.input)) as Client<
    typeof AuthService
  >;
}

function keyOf(service: DescService, named = ""): string {
  return `${service.typeName} at ${named}`;
}

/** The gateway has checked the token and the request already. */
function inProcess({ service, handlers }: Implementation): object {
  const methods = service.methods.map((method) => [
    method.localName,
    async (request: Message) => {
      const context = createCallContext(method, currentContext(), currentContext().trail);
      return create(
        method.output,
        (await handlers[method.localName]?.(request, context)) as Message,
      );
    },
  ]);
  return Object.fromEntries(methods);
}
