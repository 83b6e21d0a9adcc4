import { joinBytes, refuseLongVarint, varintOf } from "../bytes/framing.js";
import { checkMarkerByte, envelopeMarker } from "../contracts/envelope.js";
import type { Framing, Scanner } from "./framing.js";

/** For frames made of a fixed marker and some sections, each a varint length and that many bytes. */
class SectionScanner implements Scanner {
  owed = 0;
  readonly #markerLength: number;
  readonly #sections: number;
  #markerSeen = 0;
  #lengthsSeen = 0;
  #length = 0;
  #lengthSize = 0;

  constructor(markerLength: number, sections: number) {
    this.#markerLength = markerLength;
    this.#sections = sections;
  }

  scan(chunk: Uint8Array, start: number): number {
    let position = start;
    for (;;) {
      const skipped = Math.min(this.owed, chunk.length - position);
      position += skipped;
      this.owed -= skipped;
      if (this.owed === 0 && this.#lengthsSeen === this.#sections) break;
      if (position === chunk.length) return -1;
      this.#take(chunk[position++] as number);
    }
    this.#markerSeen = 0;
    this.#lengthsSeen = 0;
    return position;
  }

  #take(byte: number): void {
    if (this.#markerSeen < this.#markerLength) {
      checkMarkerByte(byte, this.#markerSeen++);
      return;
    }
    this.#length += (byte & 127) * 128 ** this.#lengthSize++;
    if (byte < 128) {
      this.owed = this.#length;
      this.#lengthsSeen++;
      this.#length = 0;
      this.#lengthSize = 0;
    } else if (this.#lengthSize === 5) {
      refuseLongVarint();
    }
  }
}

/** As `writeDelimitedTo` in Java and `encodeDelimited` in protobufjs. */
export const delimitedProtobuf: Framing = {
  createScanner: () => new SectionScanner(0, 1),
  wrap: (payload) => joinBytes(varintOf(payload.length), payload),
  payloadStart: (frame) => frame.findIndex((byte) => byte < 128) + 1,
};

export const concatenatedEnvelopes: Framing = {
  createScanner: () => new SectionScanner(envelopeMarker.length, 2),
  wrap: (payload) => payload,
  payloadStart: () => 0,
};
