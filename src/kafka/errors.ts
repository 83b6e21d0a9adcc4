import type { Bytes } from "../codec.js";
import { BrandedError, DecodeError } from "../errors.js";
import { type ConfluentHeader, headerName } from "./header.js";

/** A record whose schema the registry lacks, or that is of a type that is not read here. It can be parked. */
export class UnknownSchemaError extends DecodeError {
  protected static override readonly brand: string = "everwire.UnknownSchemaError";
  override name = "UnknownSchemaError";
  declare readonly schemaId: number;
  declare readonly schemaGuid: string | undefined;
  /** The whole key or value. */
  declare readonly bytes: Bytes;

  constructor(code: "unknown_manifest" | "wrong_type", reason: string, header: ConfluentHeader, bytes: Uint8Array) {
    super(code, headerName, `schema ${header.schemaGuid ?? header.schemaId} ${reason}`, 0);
    this.schemaId = header.schemaId;
    this.schemaGuid = header.schemaGuid;
    // Not enumerable, or logging the error would log the payload.
    Object.defineProperty(this, "bytes", { value: new Uint8Array(bytes) });
  }
}

/** The schema registry did not answer, or refused. It says nothing about the record. */
export class RegistryError extends BrandedError {
  protected static override readonly brand: string = "everwire.RegistryError";
  override name = "RegistryError";
  /** The registry's HTTP status, if it answered. */
  declare readonly status: number | undefined;
  /** Whether the same call may work later. kafkajs reads this property too. */
  declare readonly retriable: boolean;

  constructor(task: string, cause: unknown) {
    const { status, message = cause } = (cause ?? {}) as { status?: unknown; message?: unknown };
    super(`The schema registry could not ${task}: ${message}`, { cause });
    this.status = typeof status === "number" ? status : undefined;
    this.retriable = typeof status !== "number" || status >= 500 || status === 408 || status === 429;
  }
}
