import {
  createFileRegistry,
  createMutableRegistry,
  type DescMessage,
  fromBinary,
  fromJson,
  type JsonValue,
  toJson,
} from "@bufbuild/protobuf";
import { FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";
import {
  type Client,
  HeaderSchemaIdSerializer,
  ProtobufDeserializer,
  ProtobufSerializer,
  SerdeType,
  SubjectNameStrategyType,
} from "@confluentinc/schemaregistry";
import type { KafkaMessage, Message } from "kafkajs";
import { fileDescriptorSet } from "./generated/descriptors.js";

// Another team's service, which uses Confluent's own serializer and deserializer.

const types = createMutableRegistry(createFileRegistry(fromBinary(FileDescriptorSetSchema, fileDescriptorSet())));
const typeOf = (name: string) => types.getMessage(name) as DescMessage;
const subjects = { subjectNameStrategyType: SubjectNameStrategyType.TOPIC };

export async function theyWrite(
  registry: Client,
  topic: string,
  type: string,
  json: JsonValue,
  inHeader = false,
): Promise<Message> {
  const serializer = new ProtobufSerializer(registry, SerdeType.VALUE, {
    ...subjects,
    autoRegisterSchemas: true,
    registry: types,
    ...(inHeader && { schemaIdSerializer: HeaderSchemaIdSerializer }),
  });
  const headers = {};
  return { value: await serializer.serialize(topic, fromJson(typeOf(type), json), headers), headers };
}

export async function theyRead(
  registry: Client,
  topic: string,
  { value, headers }: KafkaMessage,
): Promise<[string, JsonValue]> {
  const message = await new ProtobufDeserializer(registry, SerdeType.VALUE, subjects).deserialize(
    topic,
    value as Buffer,
    headers,
  );
  return [message.$typeName, toJson(typeOf(message.$typeName), message)];
}
