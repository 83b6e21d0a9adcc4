/** Turns each payload into every format, and lists those that do not give the stored bytes. It runs on any runtime. */
export function convertAll(types, payloads) {
  const fromHex = (hex) => Uint8Array.from(hex.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  const faults = [];
  let count = 0;
  for (const { type, bytes } of payloads) {
    for (const [from, source] of Object.entries(bytes)) {
      const value = types[type][from].decode(fromHex(source), { types });
      for (const [to, expected] of Object.entries(bytes)) {
        count++;
        if (types[type][to].encode(value, { types }).join() !== fromHex(expected).join())
          faults.push(`${type}: ${from} to ${to}, ${source}`);
      }
    }
  }
  return { count, faults };
}
