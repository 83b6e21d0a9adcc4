import { reasonOf } from "../bytes/framing.js";
import { DecodeError, EncodeError } from "../errors.js";

/** Puts the manifest in an error and in its message: a type's name does not say which stored version it was. */
export function withManifest(error: unknown, manifest: string): unknown {
  if (!(error instanceof DecodeError || error instanceof EncodeError)) return error;
  const shown = JSON.stringify(manifest);
  const message =
    error instanceof DecodeError
      ? `${error.path}: ${reasonOf(error)}, reading ${shown} (at byte ${error.offset})`
      : `${error.message}, writing ${shown}`;
  // The stack repeats the message, and is what a crash prints.
  return Object.assign(error, { manifest, message, stack: error.stack?.replace(error.message, () => message) });
}
