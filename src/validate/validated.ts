import type { Codec } from "../codec.js";
import { DecodeError, EncodeError } from "../errors.js";
import { Failure, within } from "../support/failure.js";
import type { Issue, Validation } from "./validation.js";

/** A codec that also refuses each value that `validate` does. The error's `cause` lists all the issues. */
export function validated<Value>(codec: Codec<Value>, validate: (value: NoInfer<Value>) => Validation): Codec<Value> {
  const { typeName, format, messageIndexes } = codec;
  const explain = ([issue]: Issue[]): [path: string, reason: string] => {
    const failure = new Failure("constraint", issue?.message ?? "is not valid");
    for (const step of [...(issue?.path ?? [])].reverse()) within(failure, step);
    return [typeName.replace(/.*\./, "") + failure.path, failure.reason];
  };
  return {
    typeName,
    format,
    ...(messageIndexes && { messageIndexes }),
    encode(value, options) {
      const { ok, issues } = validate(value);
      if (!ok) throw new EncodeError("constraint", ...explain(issues), { cause: issues });
      return codec.encode(value, options);
    },
    decode(bytes, options) {
      const value = codec.decode(bytes, options);
      const { ok, issues } = validate(value);
      if (!ok) throw new DecodeError("constraint", ...explain(issues), 0, { cause: issues });
      return value;
    },
  };
}
