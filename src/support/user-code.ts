import type { Write, Writer } from "../bytes/writer.js";
import type { ErrorCode } from "../errors.js";
import type { Converter, Hooks } from "../values.js";
import { Failure, type Step, within } from "./failure.js";

function guarded<Result>(code: ErrorCode, who: string, run: () => Result, step?: Step): Result {
  try {
    return run();
  } catch (cause) {
    const failure = new Failure(code, `${who} threw: ${cause instanceof Error ? cause.message : String(cause)}`);
    failure.cause = cause;
    throw within(failure, step);
  }
}

export function fromWire<Wire, App>(converter: Pick<Converter<Wire, App>, "read">, wire: Wire, step?: Step): App {
  return guarded("converter_failed", "the converter", () => converter.read(wire), step);
}

export function toWire<Wire, App>(converter: Pick<Converter<Wire, App>, "write">, app: App, step?: Step): Wire {
  return guarded("converter_failed", "the converter", () => converter.write(app), step);
}

export function afterDecode<Value>(hooks: Hooks<NoInfer<Value>>, value: Value): Value {
  return guarded("hook_failed", "afterDecode", () => hooks.afterDecode?.(value)) ?? value;
}

export function writeHooked<Value>(
  writer: Writer,
  given: Value,
  hooks: Hooks<NoInfer<Value>>,
  write: Write<Value>,
): void {
  const value = guarded("hook_failed", "beforeEncode", () => hooks.beforeEncode?.(given)) ?? given;
  const start = writer.position;
  write(writer, value);
  guarded("hook_failed", "afterEncode", () => hooks.afterEncode?.(value, writer.bytes.slice(start, writer.position)));
}
