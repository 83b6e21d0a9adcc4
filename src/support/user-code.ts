import type { Write, Writer } from "../bytes/writer.js";
import type { ErrorCode } from "../errors.js";
import type { Converter, Hooks } from "../values.js";
import { Failure, fail, type Step, within } from "./failure.js";
import { isThenable } from "./objects.js";

/**
 * While an untagged union tries its branches on a payload, converters and hooks are skipped. That is noted, and the
 * branch that is taken is read again. No code of the user's runs meanwhile, so one state serves every reader.
 */
export const rehearsal = { isOn: false, hasSkipped: false };

function skips(): boolean {
  rehearsal.hasSkipped ||= rehearsal.isOn;
  return rehearsal.isOn;
}

function guarded<Result>(code: ErrorCode, who: string, run: () => Result, step?: Step): Result {
  try {
    return run();
  } catch (cause) {
    // The runtime's own converters refuse a value as a codec does.
    if (cause instanceof Failure) throw within(cause, step);
    const failure = new Failure(code, `${who} threw: ${cause instanceof Error ? cause.message : String(cause)}`);
    failure.cause = cause;
    throw within(failure, step);
  }
}

export function fromWire<Wire, App>(converter: Pick<Converter<Wire, App>, "read">, wire: Wire, step?: Step): App {
  if (skips()) return wire as unknown as App;
  return guarded("converter_failed", "the converter", () => converter.read(wire), step);
}

export function toWire<Wire, App>(converter: Pick<Converter<Wire, App>, "write">, app: App, step?: Step): Wire {
  return guarded("converter_failed", "the converter", () => converter.write(app), step);
}

export function afterDecode<Value>(hooks: Hooks<NoInfer<Value>>, value: Value): Value {
  if (!hooks.afterDecode || skips()) return value;
  const changed = guarded("hook_failed", "afterDecode", () => hooks.afterDecode?.(value));
  if (isThenable(changed)) fail("hook_failed", "afterDecode returned a Promise, and hooks cannot be async");
  return changed ?? value;
}

export function writeHooked<Value>(
  writer: Writer,
  given: Value,
  hooks: Hooks<NoInfer<Value>>,
  write: Write<Value>,
): void {
  if ((hooks.beforeEncode || hooks.afterEncode) && writer.outcomes?.skipsHooks()) {
    write(writer, given);
    return;
  }
  const value = guarded("hook_failed", "beforeEncode", () => hooks.beforeEncode?.(given)) ?? given;
  const start = writer.position;
  write(writer, value);
  guarded("hook_failed", "afterEncode", () => hooks.afterEncode?.(value, writer.bytes.slice(start, writer.position)));
}
