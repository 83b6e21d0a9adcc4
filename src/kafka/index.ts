export { createKafkaDeserializer, type KafkaDeserializer, type KafkaDeserializerOptions } from "./deserializer.js";
export { RegistryError, UnknownSchemaError } from "./errors.js";
export { decodeConfluent, decodeConfluentHeader, encodeConfluent } from "./framing.js";
export type { ConfluentHeader } from "./header.js";
export { createKafkaSerializer, type KafkaSerializer, type KafkaSerializerOptions } from "./serializer.js";
