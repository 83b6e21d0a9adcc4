import type { Format } from "../codec.js";

// What the serializer and the deserializer share.

export interface RegistrySchema {
  schema: string;
  /** The registry leaves out "AVRO". */
  schemaType?: string;
  references?: { name: string; subject: string; version: number }[];
  metadata?: { properties?: { [name: string]: string } };
}

export interface Registration {
  id?: number;
  guid?: string;
}

/** The part of the client of @confluentinc/schemaregistry that is used. */
export interface RegistryClient {
  registerFullResponse(subject: string, schema: RegistrySchema, normalize: boolean): Promise<Registration>;
  getIdFullResponse(subject: string, schema: RegistrySchema, normalize: boolean): Promise<Registration>;
  getVersion(subject: string, schema: RegistrySchema, normalize: boolean, deleted: boolean): Promise<number>;
  getBySubjectAndId(subject: string, id: number, format?: string): Promise<RegistrySchema>;
  getByGuid(guid: string, format?: string): Promise<RegistrySchema>;
}

export const schemaTypes: Partial<Record<Format, string>> = { protobuf: "PROTOBUF", json: "JSON" };

/** A proxy's 404, or that of a wrong address, has none of the registry's own codes. */
export function isNotFound(error: unknown): boolean {
  const { status, errorCode = 40400 } = (error ?? {}) as { status?: number; errorCode?: number };
  return status === 404 && errorCode >= 40400;
}

/** A contract's schema names its manifest in this property of its metadata, since a type's name may be given to another. */
export function manifestProperty(typeName: string): string {
  return `everwire.manifest.${typeName}`;
}

/** Calls that overlap share one request, and a failure is not remembered. */
export function remember<Result>(
  cache: Map<string, Promise<Result>>,
  key: string,
  request: () => Promise<Result>,
): Promise<Result> {
  const known = cache.get(key);
  if (known) return known;
  const result = request();
  cache.set(key, result);
  result.catch(() => cache.delete(key));
  return result;
}
