import { constants } from "./constants.js";

// Views of the same eight bytes. They turn bigints and floats into bytes and back without arithmetic on bigints or a
// DataView for each input. Like every engine that runs this code, they are little-endian.
const shared = /* @__PURE__ */ new ArrayBuffer(8);

export const octets = /* @__PURE__ */ new Uint8Array(shared);
/** The low half, then the high half. */
export const halves = /* @__PURE__ */ new Int32Array(shared);
export const signed64 = /* @__PURE__ */ new BigInt64Array(shared);
export const unsigned64 = /* @__PURE__ */ new BigUint64Array(shared);
export const float32 = /* @__PURE__ */ new Float32Array(shared);
export const float64 = /* @__PURE__ */ new Float64Array(shared);

/** The same, for code that favours speed. */
export const views = /* @__PURE__ */ constants({ halves, signed64, unsigned64, float32, float64 });
