import { type Catalog, type Declaration, type Enum, isStringEnum, words } from "../../../model/index.js";
import { peel, wireFormats } from "../../../wire/index.js";
import { freeName } from "../names.js";
import { type ProtoFile, splitName } from "./files.js";
import { protoIdentifier } from "./text.js";

/** A message or enum of an exported file. Without a declaration, it is there only for what is nested in it. */
export interface Definition {
  name: string;
  fullName: string;
  file: ProtoFile;
  declaration?: Declaration;
  nested: Definition[];
}

export interface Member {
  name: string;
  value: number;
}

export const qualified = (scope: string, name: string): string => (scope === "" ? name : `${scope}.${name}`);

/** Gives everything a name that protoc takes. Packages, types, fields and enum values share their scope's names. */
export class Symbols {
  readonly topLevel = new Map<ProtoFile, Definition[]>();
  readonly definitions = new Map<string, Definition>();
  /** For each enum, its values in order, and before them a zero if an open enum lacks one. */
  readonly members = new Map<string, Member[]>();
  /** The names that, inside some message, might not mean the top-level type. */
  readonly nestedNames = new Set<string>();
  readonly #taken = new Set<string>();

  constructor(catalog: Catalog, files: ProtoFile[]) {
    for (const file of files) {
      const parts = file.package.split(".");
      for (let count = 1; count <= parts.length; count++) this.#taken.add(parts.slice(0, count).join("."));
      for (const { name } of file.services) this.#taken.add(qualified(file.package, name));
    }
    for (const file of files) this.#define(catalog, file);
    for (const { declaration, fullName, name } of this.definitions.values()) {
      if (declaration?.kind !== "enum" || isStringEnum(declaration)) continue;
      this.members.set(declaration.id, this.#nameMembers(declaration, name, fullName.slice(0, -name.length - 1)));
    }
  }

  has(scope: string, name: string): boolean {
    return this.#taken.has(qualified(scope, name));
  }

  claim(scope: string, wanted: string, isFree: (name: string) => boolean = () => true): string {
    const name = freeName(protoIdentifier(wanted), (candidate) => !this.has(scope, candidate) && isFree(candidate));
    this.#taken.add(qualified(scope, name));
    return name;
  }

  #define(catalog: Catalog, file: ProtoFile): void {
    const topLevel: Definition[] = [];
    const byPath = new Map<string, Definition>();
    this.topLevel.set(file, topLevel);
    const definitionAt = (module: string, segments: string[]): Definition => {
      const path = `${module}#${segments.join(".")}`;
      const known = byPath.get(path);
      if (known) return known;
      const parent = segments.length > 1 ? definitionAt(module, segments.slice(0, -1)) : undefined;
      const scope = parent?.fullName ?? file.package;
      const name = this.claim(scope, segments.at(-1) as string);
      const definition: Definition = { name, fullName: qualified(scope, name), file, nested: [] };
      if (parent) this.nestedNames.add(name);
      (parent?.nested ?? topLevel).push(definition);
      byPath.set(path, definition);
      return definition;
    };
    for (const declaration of file.declarations.filter((one) => isDefined(catalog, one))) {
      const { packageName, segments } = splitName(declaration);
      const definition = definitionAt(`${declaration.module}#${packageName}`, segments);
      definition.declaration = declaration;
      this.definitions.set(declaration.id, definition);
    }
  }

  #nameMembers({ values, closed }: Enum, enumName: string, scope: string): Member[] {
    const prefix = `${words(enumName).join("_").toUpperCase()}_`;
    const hasZero = closed || values.some(({ value }) => value === 0);
    const all = hasZero ? values : [{ name: `${prefix}UNSPECIFIED`, value: 0 }, ...values];
    // protoc compares values without their enum's name, their case or their underscores.
    const folded = (name: string): string => name.replaceAll("_", "").toLowerCase();
    const essence = (name: string): string =>
      folded(name).startsWith(folded(enumName))
        ? folded(name).slice(folded(enumName).length) || folded(name)
        : folded(name);
    const numbers = new Map<string, number | string>();
    return all.map(({ name: written, value }) => {
      const wanted =
        this.has(scope, protoIdentifier(written)) || /^(option|reserved)$/.test(written) ? prefix + written : written;
      const name = this.claim(scope, wanted, (candidate) => (numbers.get(essence(candidate)) ?? value) === value);
      numbers.set(essence(name), value);
      return { name, value: value as number };
    });
  }
}

/** An alias of a message travels as that message, and a string enum as a string, unless it is a payload. */
function isDefined(catalog: Catalog, declaration: Declaration): boolean {
  if (declaration.kind === "enum") return !isStringEnum(declaration) || declaration.document === true;
  if (declaration.kind !== "alias") return true;
  const { core } = peel(catalog, declaration.type);
  if (wireFormats.protobuf.isBoxed(catalog, declaration.type)) return true;
  if (core.kind === "scalar") return wireFormats.protobuf.form(core) !== "message";
  return core.kind === "literal" ? core.value !== null : catalog.declarationOf(core)?.kind === "enum";
}
