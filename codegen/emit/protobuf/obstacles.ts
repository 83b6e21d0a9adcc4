import {
  type Catalog,
  type Declaration,
  type Described,
  type Message,
  type Type,
  typesWithin,
  type Union,
} from "../../model/index.js";
import { peel, wireTypeOf, wireTypes } from "../../wire/index.js";
import type { Obstacle } from "../codec/index.js";

const keysRemedy = 'Run "everwire keys", or give each one an "x-key".';
export const otherFormats = 'or leave Protobuf out of "formats".';

/** Gives a function that lists what keeps a declaration out of Protobuf. */
export function obstacleFinder(
  catalog: Catalog,
  declarations: Declaration[],
): (declaration: Declaration) => Obstacle[] {
  // Found on demand, as a check emits a large schema one declaration at a time.
  let keyedModules: Set<string> | undefined;
  let used: Set<string> | undefined;
  const isUsed = (id: string): boolean => {
    used ??= catalog.reachable(declarations.filter(hasKeys).map((declaration) => declaration.id));
    return used.has(id);
  };
  const isPrepared = ({ id, module, origin }: Declaration): boolean => {
    if (!origin) return true;
    keyedModules ??= new Set(declarations.filter(hasKeys).map((declaration) => declaration.module));
    return keyedModules.has(module) || isUsed(id);
  };
  return (declaration) => {
    const found = obstaclesOf(catalog, declaration);
    if (found.length > 0 || isPrepared(declaration) || holdsKeyed(catalog, declaration)) {
      return found.map((obstacle) => (isUsed(declaration.id) ? obstacle : { ...obstacle, unprepared: true }));
    }
    const message = `${declaration.fullName} gets no Protobuf codec, since its schema has no keys.`;
    return [{ position: declaration.position, message, remedy: keysRemedy, unprepared: true }];
  };
}

function hasKeys(declaration: Declaration): boolean {
  if (declaration.kind === "union") return declaration.cases.some(({ key }) => key !== undefined);
  return declaration.kind === "message" && declaration.fields.some(({ number }) => number !== undefined);
}

function holdsKeyed(catalog: Catalog, declaration: Declaration): boolean {
  return (
    declaration.kind === "alias" && [...catalog.reachable([declaration.id])].some((id) => hasKeys(catalog.get(id)))
  );
}

function obstaclesOf(catalog: Catalog, declaration: Declaration): Obstacle[] {
  switch (declaration.kind) {
    case "message":
      return messageObstacles(catalog, declaration);
    case "union":
      return missingKeys(
        declaration,
        declaration.cases.filter(({ key }) => key === undefined),
        ({ tag }) => String(tag),
      );
    case "alias":
      return typeObstacles(catalog, declaration.type, declaration.fullName, declaration);
    case "enum":
      return [];
  }
}

function messageObstacles(catalog: Catalog, message: Message): Obstacle[] {
  const unkeyed = message.fields.filter(
    ({ number, presence, type }) =>
      number === undefined && !(presence === "required" && catalog.resolve(type).kind === "literal"),
  );
  const obstacles = [
    ...missingKeys(message, unkeyed, ({ name }) => name),
    ...message.fields
      .filter(({ type }) => type.kind !== "scalar" && type.kind !== "reference")
      .flatMap((field) => typeObstacles(catalog, field.type, `${message.fullName}.${field.name}`, field)),
  ];
  if (!message.extras) return obstacles;
  return obstacles.concat({
    position: message.position,
    message: `${message.fullName} has both declared and free property names, which Protobuf cannot hold side by side.`,
    remedy: `Move the free ones into a property of their own, ${otherFormats}`,
  });
}

function missingKeys<Member extends Described>(
  owner: Message | Union,
  members: Member[],
  nameOf: (member: Member) => string,
): Obstacle[] {
  const [first] = members;
  if (!first) return [];
  const names = members.slice(0, 5).map((member) => JSON.stringify(nameOf(member)));
  const list = names.join(", ") + (members.length > 5 ? ` and ${members.length - 5} more` : "");
  const message = `${owner.fullName} gets no Protobuf codec, since there is no key for ${list}.`;
  return [{ position: first.position, message, remedy: keysRemedy, unprepared: true }];
}

function typeObstacles(catalog: Catalog, type: Type, name: string, { position }: Described): Obstacle[] {
  return typesWithin(type).flatMap((part) => {
    const [what, remedy] = problemOf(catalog, part) ?? [];
    if (!what) return [];
    return {
      position,
      message: `${name} holds ${what}, which Protobuf cannot carry.`,
      remedy: `${remedy}, ${otherFormats}`,
    };
  });
}

function problemOf(catalog: Catalog, type: Type): [what: string, remedy: string] | undefined {
  if (type.kind === "tuple") return ["a tuple", "Make it an object with keys"];
  if (type.kind === "alternatives") return ["an untagged union", "Give its branches a discriminator and keys"];
  const item = type.kind === "list" ? type.item : type.kind === "map" ? type.value : undefined;
  const raw = item && peel(catalog, item).core;
  if (raw?.kind !== "raw" || wireTypeOf(catalog, raw) === wireTypes.delimited) return undefined;
  return ["raw numbers one by one", 'Set "raw" on the whole field'];
}
