import { availableCodecs } from "../../codegen/emit/emit-files.js";
import type { Declaration, Message, Schema, Union } from "../../codegen/model/index.js";
import { isUsableKey } from "../../codegen/sources/keymap/index.js";

export type Keyed = Message | Union;

/** The new keys of one type, by field name or by tag. */
export type Assignment = Map<string, number>;

/** Keys that a type has had: those in its key map, and those in each release, oldest first. */
export type History = (declaration: Keyed) => [member: string, key: number][];

export function membersOf(declaration: Declaration): [member: string, key: number | undefined][] {
  if (declaration.kind === "union") return declaration.cases.map(({ tag, key }) => [String(tag), key]);
  return declaration.kind === "message" ? declaration.fields.map(({ name, key }) => [name, key]) : [];
}

/** Keys for each member that lacks one. Only a type from JSON Schema can have such members. */
export function assignKeys({ declarations }: Schema, historyOf: History): Map<Keyed, Assignment> {
  const unions = declarations.filter((declaration) => declaration.kind === "union");
  const tags = new Set(
    unions.flatMap(({ cases, discriminator }) => cases.map(({ message }) => `${message} ${discriminator}`)),
  );
  const needsKey = (declaration: Keyed, member: string): boolean => {
    const field = declaration.kind === "message" ? declaration.fields.find(({ name }) => name === member) : undefined;
    if (field?.type.kind !== "literal" || field.presence !== "required") return true;
    return field.type.value !== null && !tags.has(`${declaration.id} ${member}`);
  };
  const assignments = new Map<Keyed, Assignment>();
  for (const declaration of declarations) {
    if (declaration.httpOnly) continue;
    if (!declaration.origin || (declaration.kind !== "message" && declaration.kind !== "union")) continue;
    const lacking = membersOf(declaration).filter(
      ([member, key]) => key === undefined && needsKey(declaration, member),
    );
    const names = lacking.map(([member]) => member);
    if (names.length > 0) assignments.set(declaration, nextKeys(declaration, names, historyOf(declaration)));
  }
  return assignments;
}

/** A member gets back the key that it last had, if no other has had it since. Otherwise it gets one above all others. */
function nextKeys(declaration: Keyed, names: string[], history: [member: string, key: number][]): Assignment {
  const present = membersOf(declaration).filter((entry): entry is [string, number] => entry[1] !== undefined);
  const lastKeys = new Map(history);
  const lastHolders = new Map([...history, ...present].map(([member, key]) => [key, member]));
  let next = [...lastHolders.keys()].reduce((highest, key) => Math.max(highest, key + 1), 0);
  return new Map(
    names.map((name) => {
      const former = lastKeys.get(name);
      if (former !== undefined && lastHolders.get(former) === name) return [name, former];
      next = firstUsableFrom(next, lastHolders) + 1;
      lastHolders.set(next - 1, name);
      return [name, next - 1];
    }),
  );
}

/** Past the highest key that there is, the search starts again among the gaps. */
function firstUsableFrom(start: number, taken: Map<number, string>): number {
  let key = start;
  while (!isUsableKey(key) || taken.has(key)) key = key > 2 ** 29 ? 0 : key + 1;
  return key;
}

/** The ids of the types that Protobuf could carry once they had `assignments`. */
export function carriedWith(schema: Schema, assignments: Map<Keyed, Assignment>): Set<string> {
  const declarations = schema.declarations.map((declaration): Declaration => {
    const keys = assignments.get(declaration as Keyed);
    if (keys && declaration.kind === "union") {
      return {
        ...declaration,
        cases: declaration.cases.map((one) => ({ key: keys.get(String(one.tag)) ?? 0, ...one })),
      };
    }
    if (!keys || declaration.kind !== "message") return declaration;
    const fields = declaration.fields.map((field) => {
      const key = keys.get(field.name);
      return key === undefined ? field : { ...field, key, number: key + 1 };
    });
    const { extras, ...message } = declaration;
    return extras?.every(({ yieldsToKeys }) => yieldsToKeys) ? { ...message, fields } : { ...declaration, fields };
  });
  return availableCodecs({ ...schema, declarations }, ["protobuf"]).protobuf;
}
