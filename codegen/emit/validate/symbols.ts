import { type Code, imported, importedType } from "../code/index.js";

export function runtime(name: string): Code {
  return imported("everwire/runtime/validate", name);
}

export function runtimeType(name: string): Code {
  return importedType("everwire/runtime/validate", name);
}

export function pathOf({ module }: { module: string }): string {
  return `${module}.validate`;
}
