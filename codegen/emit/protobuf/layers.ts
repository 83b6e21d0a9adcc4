import type { Catalog, Type, UserExport } from "../../model/index.js";
import { type Code, call, code, type Part, userExport } from "../code/index.js";
import { support } from "../values/index.js";
import { runtime, type Step, value, writer } from "./wire.js";

/** What lies between a value and the type that travels for it. */
export type Layer = { kind: "nullable" } | Conversion;

/** A converter, or the hooks of an alias. */
export interface Conversion {
  kind: "converter" | "hooks";
  code: UserExport;
}

export interface Layered {
  /** Outermost first. */
  layers: Layer[];
  core: Type;
}

export function peel(catalog: Catalog, type: Type, layers: Layer[] = []): Layered {
  if (type.kind === "nullable") return peel(catalog, type.type, [...layers, { kind: "nullable" }]);
  if (type.kind === "converted")
    return peel(catalog, type.wire, [...layers, { kind: "converter", code: type.converter }]);
  const alias = type.kind === "reference" ? catalog.get(type.id) : undefined;
  if (alias?.kind !== "alias") return { layers, core: type };
  return peel(catalog, alias.type, alias.hooks ? [...layers, { kind: "hooks", code: alias.hooks }] : layers);
}

export const isNullable = (layer: Layer): boolean => layer.kind === "nullable";

/** Whether the type is no single value on the wire, and so needs a message around it wherever it is not a field. */
export function needsBox({ layers, core }: Layered): boolean {
  return layers.some(isNullable) || core.kind === "list" || core.kind === "map";
}

export function afterRead(conversion: Conversion, wire: Code, step: Step): Code {
  return conversion.kind === "hooks"
    ? call(support("afterDecode"), userExport(conversion.code), wire)
    : call(support("fromWire"), userExport(conversion.code), wire, step);
}

/** `write` is given what travels for `given`. */
export function beforeWrite(conversion: Conversion, given: Code, step: Step, write: (wire: Code) => Part): Part {
  if (conversion.kind === "converter") return write(call(support("toWire"), userExport(conversion.code), given, step));
  const inner = code`(writer, value) => {\n${write(value)}\n}`;
  return code`${call(runtime("writeHooked"), writer, given, userExport(conversion.code), inner)};`;
}
