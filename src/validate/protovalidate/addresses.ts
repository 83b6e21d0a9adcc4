// The well-known formats of protovalidate's strings that are addresses.

const label = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;

/** As HTML defines it for forms. */
export function isEmail(text: string): boolean {
  const domain = /^[\w.!#$%&'*+/=?^`{|}~-]+@(.*)$/.exec(text)?.[1];
  return domain?.split(".").every((part) => label.test(part)) ?? false;
}

/** Its last label is no number, so it cannot be taken for an IPv4 address. */
export function isHostname(text: string): boolean {
  const name = text.replace(/\.$/, "");
  return name.length <= 253 && name.split(".").every((part) => label.test(part)) && !/(^|\.)\d+$/.test(name);
}

/** 4, 6, or 0 for either. */
type Version = 0 | 4 | 6;

/** An IPv6 address may name a zone. */
export function isIp(text: string, version: Version = 0): boolean {
  const [address = ""] = text.split("%", 1);
  if (address !== text) return version !== 4 && text.length > address.length + 1 && bitsOf(address, 6) !== undefined;
  return bitsOf(text, version) !== undefined;
}

/** An address and a length. In a network's, the bits after that length are zero. */
export function isIpPrefix(text: string, version: Version, isNetwork: boolean): boolean {
  const [, address = "", length] = /^([^/]*)\/(0|[1-9]\d{0,2})$/.exec(text) ?? [];
  const bits = bitsOf(address, version);
  return bits !== undefined && Number(length) <= bits.length && !(isNetwork && bits.includes("1", Number(length)));
}

export function isHostAndPort(text: string): boolean {
  const colon = text.lastIndexOf(":");
  const [host, port] = [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)];
  if (!/^(0|[1-9]\d{0,4})$/.test(port) || Number(port) > 65535) return false;
  return host.startsWith("[") && host.endsWith("]") ? isIp(host.slice(1, -1), 6) : isHostname(host) || isIp(host, 4);
}

/** The address in binary digits. */
function bitsOf(text: string, version: Version): string | undefined {
  if (text.length > 45) return undefined;
  return (version === 6 ? undefined : ipv4Bits(text)) ?? (version === 4 ? undefined : ipv6Bits(text));
}

function ipv4Bits(text: string): string | undefined {
  const octets = text.split(".");
  if (octets.length !== 4 || !octets.every((octet) => /^(0|[1-9]\d*)$/.test(octet) && Number(octet) < 256))
    return undefined;
  return octets.map((octet) => Number(octet).toString(2).padStart(8, "0")).join("");
}

function ipv6Bits(text: string): string | undefined {
  const halves = text.split("::");
  const [before = "", after] = halves.map((half, side) =>
    (half ? half.split(":") : [])
      .map((piece, index, { length }) => {
        if (/^[\da-f]{1,4}$/i.test(piece)) return Number.parseInt(piece, 16).toString(2).padStart(16, "0");
        return (side === halves.length - 1 && index === length - 1 && ipv4Bits(piece)) || "?";
      })
      .join(""),
  );
  // "::" stands for at least one piece.
  const bits = after === undefined ? before : `${before}${"0".repeat(16)}`.padEnd(128 - after.length, "0") + after;
  return halves.length <= 2 && /^[01]{128}$/.test(bits) ? bits : undefined;
}
