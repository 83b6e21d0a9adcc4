import type { Bytes } from "../codec.js";
import { DecodeError } from "../errors.js";

/** A message that this release has no version for. It holds the whole message, so that a consumer can park it. */
export class UnknownManifestError extends DecodeError {
  protected static override readonly brand: string = "everwire.UnknownManifestError";
  override name = "UnknownManifestError";
  declare readonly manifest: string;
  declare readonly bytes: Bytes;

  constructor(path: string, manifest: string, bytes: Uint8Array) {
    // A missing header arrives as undefined, and a damaged one can be of any length.
    const shown = typeof manifest === "string" ? JSON.stringify(manifest.slice(0, 200)) : String(manifest);
    super("unknown_manifest", path, `unknown manifest ${shown}`, 0);
    this.manifest = manifest;
    // Not enumerable, or logging the error would log the payload.
    Object.defineProperty(this, "bytes", { value: new Uint8Array(bytes) });
  }
}
