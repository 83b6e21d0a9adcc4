/** The number and the bytes of each field in well-formed Protobuf, such as the unknown data of a message. */
export function protobufFields(bytes: Uint8Array): [number: number, field: Uint8Array][] {
  const fields: [number, Uint8Array][] = [];
  let position = 0;

  function varint(): number {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = bytes[position++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  for (let start = 0, groups = 0; position < bytes.length; ) {
    const tag = varint();
    const wireType = tag % 8;
    const length = wireType === 2 ? varint() : wireType === 1 ? 8 : wireType === 5 ? 4 : 0;
    if (wireType === 0) varint();
    position += length;
    groups += Number(wireType === 3) - Number(wireType === 4);
    if (groups > 0) continue;
    fields.push([Math.floor(tag / 8), bytes.subarray(start, position)]);
    start = position;
  }
  return fields;
}
