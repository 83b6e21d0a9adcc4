import { fail } from "../../support/failure.js";

export function damaged(): never {
  fail("malformed", "the LZ4 payload is damaged");
}

/** Expands one raw LZ4 block, which must fill `output` exactly. */
export function expandBlock(input: Uint8Array, output: Uint8Array): void {
  let read = 0;
  let written = 0;

  /** A length of 15 goes on in further bytes, for as long as they are 255. */
  function lengthFrom(nibble: number): number {
    let length = nibble;
    for (let more = nibble === 15 ? 255 : 0; more === 255; length += more) more = input[read++] ?? damaged();
    return length;
  }

  for (;;) {
    const token = input[read++] ?? damaged();
    // Bytes past the end of the output are lost, and counted.
    for (let left = lengthFrom(token >> 4); left > 0; left--) output[written++] = input[read++] ?? damaged();
    if (read === input.length) break;

    const distance = (input[read++] as number) | ((input[read++] ?? damaged()) << 8);
    const end = written + lengthFrom(token & 15) + 4;
    if (distance === 0 || distance > written || end > output.length) damaged();
    // A match may overlap its own output, which is how runs are written.
    for (; written < end; written++) output[written] = output[written - distance] as number;
  }
  if (written !== output.length) damaged();
}
