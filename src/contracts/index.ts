export type { Contract, ContractOptions } from "./contract.js";
export type { ContractSet, HandlersOf, MessageOf } from "./contract-set.js";
export { decodeEnvelope, EnvelopeCodec, encodeEnvelope, type Serialized } from "./envelope.js";
export type { ReadOnlyContract, Replaced } from "./read-only-contract.js";
export { fromRow, type Row, toRow } from "./rows.js";
export { UnknownManifestError } from "./unknown-manifest.js";
