// A string in a .proto file is bytes, which need not be UTF-8. They are held one in each character of a string.

export function toByteString(text: string): string {
  return /^[ -~]*$/.test(text) ? text : Buffer.from(text, "utf8").toString("latin1");
}

export function fromByteString(bytes: string): string {
  return /^[ -~]*$/.test(bytes) ? bytes : Buffer.from(bytes, "latin1").toString("utf8");
}

/** Source text for a message, which stays short whatever the file holds. */
export function abbreviate(text: string): string {
  return text.length > 40 ? `${text.slice(0, 40)}...` : text;
}

const namedEscapes = new Map([...`abfnrtv\\?'"`].map((letter, index) => [letter, `\x07\b\f\n\r\t\v\\?'"`[index]]));

const escapes =
  /\\(?:(?<octal>[0-7]{1,3})|[xX](?<hex>\p{AHex}{1,2})|(?<units>(?:u|U0000)[dD][89abAB]\p{AHex}{2}\\u[dD][c-fC-F]\p{AHex}{2})|(?<point>u\p{AHex}{4}|U00[01]\p{AHex}{5})|(?<other>.?))/gsu;

/** The bytes that the inside of a string literal stands for. */
export function unescapeString(body: string, onBadEscape: (sequence: string) => void): string {
  return toByteString(body).replace(escapes, (sequence, octal, hex, units, point, other) => {
    if (octal) return String.fromCharCode(Number.parseInt(octal, 8) & 0xff);
    if (hex) return String.fromCharCode(Number.parseInt(hex, 16));
    if (units) return toByteString(JSON.parse(`"${sequence.replace("U0000", "u")}"`));
    if (point) return codePointBytes(Number.parseInt(point.slice(1), 16)) ?? sequence;
    const named = namedEscapes.get(other);
    if (named === undefined) onBadEscape(sequence);
    return named ?? "";
  });
}

function codePointBytes(point: number): string | undefined {
  if (point > 0x10ffff) return undefined;
  if (point < 0xd800 || point > 0xdfff) return toByteString(String.fromCodePoint(point));
  // protoc encodes half a surrogate pair like any other code point.
  return String.fromCharCode(0xed, 0x80 | ((point >> 6) & 0x3f), 0x80 | (point & 0x3f));
}
