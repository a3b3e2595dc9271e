import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { LOOPBACK } from "@waybill/stack";

export type Counts = Record<"roundTrips" | "transactions" | "kafkaRequests", number>;

/** Proxies that count what the services say to Postgres and Kafka, so that no figure is their own word. */
export interface Wire extends Disposable {
  via(name: string, port: number): Promise<number>;
  read(): Counts;
}

/** The id that the benchmark's own consumer has. */
const OWN_CLIENT_ID = "kafkajs";

export function tapWire(): Wire {
  const counts: Counts = { roundTrips: 0, transactions: 0, kafkaRequests: 0 };
  const open = new DisposableStack();

  const TAPS: Record<string, (client: Socket, server: Socket) => void> = {
    // A letter, and then a length that counts itself. Each round trip ends with ReadyForQuery.
    postgres: (_, server) =>
      readFrames(
        server,
        (start) => 1 + start.readInt32BE(1),
        (frame) => {
          const type = frame.toString("latin1", 0, 1);
          if (type === "Z") counts.roundTrips++;
          if (type === "C" && frame.includes("COMMIT")) counts.transactions++;
        },
      ),
    // A length, eight bytes that name the request, and the client's id after its own length.
    kafka: (client) =>
      readFrames(
        client,
        (start) => 4 + start.readInt32BE(0),
        (frame) => {
          if (frame.toString("latin1", 14, 14 + frame.readInt16BE(12)) !== OWN_CLIENT_ID)
            counts.kafkaRequests++;
        },
      ),
  };

  return {
    async via(name, port) {
      const tap = TAPS[name];
      if (!tap) return port;
      const proxy = createServer({ noDelay: true }, (client) => {
        const server = connect({ port, host: LOOPBACK, noDelay: true });
        client.on("error", () => server.destroy()).pipe(server);
        server.on("error", () => client.destroy()).pipe(client);
        tap(client, server);
      });
      await once(proxy.listen(0, LOOPBACK), "listening");
      open.defer(() => proxy.close());
      return (proxy.address() as AddressInfo).port;
    },
    read: () => ({ ...counts }),
    [Symbol.dispose]: () => open.dispose(),
  };
}

/** `lengthOf` is given at least a frame's first five bytes. */
function readFrames(
  socket: Socket,
  lengthOf: (start: Buffer) => number,
  onFrame: (frame: Buffer) => void,
): void {
  let rest: Buffer = Buffer.alloc(0);
  socket.on("data", (chunk: Buffer) => {
    rest = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    while (rest.length >= 5 && rest.length >= lengthOf(rest)) {
      onFrame(rest.subarray(0, lengthOf(rest)));
      rest = rest.subarray(lengthOf(rest));
    }
  });
}
