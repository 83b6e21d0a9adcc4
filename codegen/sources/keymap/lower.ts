import {
  Catalog,
  type Declaration,
  type Diagnostics,
  describePosition,
  type Message,
  modulePath,
  type Position,
  typeIdentifier,
  type Union,
} from "../../model/index.js";
import { lowerEnum } from "./enums.js";
import { applyKeys } from "./keys.js";
import type { KeyMapFile } from "./load.js";
import { fillMessage } from "./messages.js";
import { Place } from "./place.js";
import { Scope, TypeIndex } from "./scope.js";
import { builtInNames } from "./type-syntax.js";
import { fillUnion } from "./unions.js";

/** A type that has its name, and gets its members once all the others have theirs. */
interface Outline {
  declaration: Declaration;
  fill?(scope: Scope, catalog: Catalog): void;
}

/** The types that the key maps declare. Their `keys` are written into `foreign`, the types of the other languages. */
export function lowerKeyMaps(files: KeyMapFile[], foreign: Declaration[], diagnostics: Diagnostics): Declaration[] {
  if (files.length === 0) return [];
  const outlined = files.map((file) => ({ file, outlines: outline(new Place(file, diagnostics)) }));
  const own = outlined.flatMap(({ outlines }) => outlines.map(({ declaration }) => declaration));
  const declarations = [...foreign, ...own];
  const index = new TypeIndex(declarations);
  const catalog = new Catalog({ declarations, services: [], contracts: [], documents: [], views: [] });
  const scoped = outlined.map((entry) => ({ ...entry, scope: new Scope(index, entry.file) }));

  // A union looks at the fields of its cases.
  for (const kind of ["message", "union"]) {
    for (const { outlines, scope } of scoped) {
      for (const { declaration, fill } of outlines) if (declaration.kind === kind) fill?.(scope, catalog);
    }
  }

  const keyed = new Map<Declaration, Position>(own.map((declaration) => [declaration, declaration.position]));
  for (const { file, scope } of scoped) {
    for (const [name, keys] of Object.entries(file.content.keys ?? {})) {
      const place = new Place(file, diagnostics, ["keys", name]);
      const declaration = scope.keyedType(name, place);
      if (!declaration) continue;
      const other = keyed.get(declaration);
      if (other) place.nameError(`${name} already has keys, at ${describePosition(other)}.`, "Keep them in one place.");
      else applyKeys(declaration, keys, place);
      keyed.set(declaration, other ?? place.position);
    }
  }
  return own;
}

function outline(root: Place): Outline[] {
  const { messages = {}, enums = {}, unions = {} } = root.file.content;
  const section = <Entry>(
    name: string,
    entries: Record<string, Entry>,
    declare: (entry: Entry, place: Place, names: Names) => Outline,
  ): Outline[] =>
    Object.entries(entries).flatMap(([typeName, entry]) => {
      const place = root.at(name, typeName);
      const names = namesOf(typeName, place);
      return names ? [declare(entry, place, names)] : [];
    });

  return [
    ...section("enums", enums, (entry, place, names) => ({
      declaration: { ...names, ...lowerEnum(entry, place) },
    })),
    ...section("messages", messages, (entry, place, names) => {
      const declaration: Message = {
        kind: "message",
        ...names,
        ...place.describe(entry),
        fields: [],
        oneofs: [],
        layout: entry.layout ?? "array",
        jsonNullIsAbsent: true,
      };
      return { declaration, fill: (scope, catalog) => fillMessage(declaration, entry, place, scope, catalog) };
    }),
    ...section("unions", unions, (entry, place, names) => {
      const declaration: Union = {
        kind: "union",
        ...names,
        ...place.describe(entry),
        discriminator: entry.discriminator ?? "type",
        cases: [],
        layout: entry.layout === "names" ? "names" : "keyed",
      };
      return { declaration, fill: (scope, catalog) => fillUnion(declaration, entry, place, scope, catalog) };
    }),
  ];
}

type Names = Pick<Declaration, "id" | "fullName" | "name" | "module">;

function namesOf(name: string, place: Place): Names | undefined {
  if (!/^[A-Za-z_]\w*(\.[A-Za-z_]\w*)*$/.test(name)) {
    const remedy = "Use ASCII letters, digits and underscores, and do not start with a digit.";
    return place.nameError(`${JSON.stringify(name)} cannot be the name of a type.`, remedy);
  }
  if (builtInNames.includes(name))
    return place.nameError(`${name} is a built-in type.`, "Start the name with a capital.");
  const { content, source } = place.file;
  const fullName = content.package ? `${content.package}.${name}` : name;
  return { id: fullName, fullName, name: typeIdentifier(name.split(".")), module: modulePath(source.path) };
}
