// What a schema looks like on the wire, worked out from the model. Whatever writes, reads or compares payloads asks here.
import type { Format } from "../model/index.js";
import type { WireFormat } from "./format.js";
import { json } from "./json.js";
import { msgpack } from "./msgpack.js";
import { protobuf } from "./protobuf.js";

export * from "./format.js";
export * from "./layers.js";
export { boxField, markerNumbers, tagOf, timeFields, wireTypeOf, wireTypes } from "./protobuf.js";
export * from "./scalars.js";

export const wireFormats: { [Name in Format]: WireFormat<Name> } = { protobuf, msgpack, json };
