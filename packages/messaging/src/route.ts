import { type DescMessage, getOption, type Message } from "@bufbuild/protobuf";
import { message as messageOption } from "@waybill/proto/waybill/v1/options_pb";

export interface Route {
  topic: string;
  /** The name that the key's field has in TypeScript. */
  keyField: string;
  keyOf(message: Message): string;
}

const routes = new Map<DescMessage, Route>();

/** Where the proto says that a message goes. */
export function routeOf(desc: DescMessage): Route {
  const known = routes.get(desc);
  if (known) return known;
  const { topic, key } = getOption(desc, messageOption);
  const keyField = desc.fields.find(({ name }) => !key || name === key)?.localName;
  if (!topic || !keyField) {
    throw new Error(
      `${desc.typeName} needs a (waybill.v1.message) option with a topic and one of its fields as the key.`,
    );
  }
  const route: Route = {
    topic,
    keyField,
    keyOf: (message) => String(Reflect.get(message, keyField)),
  };
  routes.set(desc, route);
  return route;
}
