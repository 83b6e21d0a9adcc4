interface WireField {
  number: number;
  /** What a field with a length holds, or the digits of a varint. */
  bytes: Uint8Array;
}

/** Gives `visit` each field of a Protobuf message of any type. False if the bytes are no message. */
export function visitFields(message: Uint8Array, visit?: (field: WireField) => void): boolean {
  const groups: number[] = [];
  let position = 0;
  const takeVarint = (): number => {
    for (let value = 0, size = 0; size < 10 && position < message.length; size++) {
      const byte = message[position++] as number;
      value += (byte & 127) * 128 ** size;
      if (byte < 128) return value;
    }
    return Number.NaN;
  };
  while (position < message.length) {
    const tag = takeVarint();
    if (!(tag >= 8 && tag <= 0xffff_ffff)) return false;
    const [number, type] = [tag >>> 3, tag & 7];
    const length = type === 2 ? takeVarint() : type === 1 ? 8 : type === 5 ? 4 : 0;
    const start = position;
    if (type > 5 || (type === 0 && Number.isNaN(takeVarint())) || (type === 4 && groups.pop() !== number)) return false;
    if (type === 3) groups.push(number);
    position += length;
    if (!(position <= message.length)) return false;
    if (groups.length === 0) visit?.({ number, bytes: message.subarray(start, position) });
  }
  return groups.length === 0;
}
