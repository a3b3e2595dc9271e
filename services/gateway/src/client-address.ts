import { BlockList, isIP } from "node:net";

/** Who an anonymous request is from, given the peer's address and its X-Forwarded-For header. */
export type ClientAddress = (peer: string, forwardedFor: string | undefined) => string;

export function isNetwork(text: string): boolean {
  const [address = "", bits = "0", ...rest] = text.split("/");
  const family = isIP(address);
  return (
    family !== 0 &&
    rest.length === 0 &&
    /^\d+$/.test(bits) &&
    Number(bits) <= (family === 4 ? 32 : 128)
  );
}

/**
 * Each proxy appends the address that it saw, and a client can write anything before that. So the
 * client is the first address, from the right, that is not a trusted proxy.
 */
export function createClientAddress(trustedProxies: string[]): ClientAddress {
  const trusted = new BlockList();
  for (const [address = "", bits] of trustedProxies.map((network) => network.split("/"))) {
    trusted.addSubnet(address, Number(bits ?? (isIP(address) === 4 ? 32 : 128)), familyOf(address));
  }

  return (peer, forwardedFor = "") => {
    let client = bare(peer);
    for (const hop of forwardedFor.split(",").reverse().map(bare)) {
      if (isIP(hop) === 0 || !trusted.check(client, familyOf(client))) break;
      client = hop;
    }
    return isIP(client) === 6 ? networkOf(client) : client;
  };
}

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}

/** Without a port, brackets, a zone, or the IPv6 wrapping that a dual-stack socket gives IPv4. */
function bare(text: string): string {
  return text
    .trim()
    .replace(/^\[(.*)\](:\d+)?$|^([\d.]+):\d+$/, "$1$3")
    .replace(/^::ffff:(?=\d+\.)|%.*$/gi, "");
}

/** One subscriber has a whole /64, and could otherwise use a new address for each request. */
function networkOf(address: string): string {
  const [head = [], tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((part) => part.split(":").filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill("0"), ...tail];
  return `${groups.slice(0, 4).join(":")}::/64`;
}
