import {
  type Catalog,
  type Declaration,
  type Field,
  type Message,
  type Type,
  typesOf,
  typesWithin,
} from "../../model/index.js";
import { carriedType, wireFormats } from "../../wire/index.js";
import type { Obstacle } from "../codec/index.js";
import { isConstant } from "../self-describing/index.js";

/** Every slot below the highest key costs a byte in every payload. */
const maxSlots = 65_535;

export function obstaclesOf(catalog: Catalog, declaration: Declaration): Obstacle[] {
  const { fullName, position } = declaration;
  const obstacles =
    declaration.kind === "message"
      ? declaration.fields.flatMap((field) => fieldObstacle(catalog, declaration, field) ?? [])
      : [];
  for (const type of typesOf(declaration).flatMap((written) => typesWithin(written))) {
    const nameless = type.kind === "alternatives" && namelessBranch(catalog, type.branches);
    if (!nameless) continue;
    obstacles.push({
      position,
      message: `In MessagePack, ${nameless.fullName} has no names to tell it from the other branches of a union in ${fullName}.`,
      remedy: `Give ${nameless.fullName} the layout "names", or give the union a discriminator.`,
    });
  }
  return obstacles;
}

function fieldObstacle(catalog: Catalog, message: Message, field: Field): Obstacle | undefined {
  const { fullName, layout } = message;
  const { position, key } = field;
  const name = `${fullName}.${field.name}`;
  const remedy = `Give ${fullName} the layout "map"`;
  if (layout !== "names" && key === undefined && !isConstant(field)) {
    return {
      position,
      message: `${name} has no key, which the layout "${layout}" needs.`,
      remedy: "Run `everwire keys`.",
    };
  }
  if (layout === "array" && key !== undefined && key >= maxSlots) {
    return { position, message: `The key of ${name} would take an array of ${key + 1} slots.`, remedy: `${remedy}.` };
  }
  // Free-form data is let through, and its writer refuses null.
  if (
    wireFormats.msgpack.nullForm(catalog, message, field) === "ambiguous" &&
    carriedType(catalog, field.type).kind !== "any"
  ) {
    return {
      position,
      message: `${name} can be absent or null, and a MessagePack array has only nil for both.`,
      remedy: `${remedy}, or allow just one of the two.`,
    };
  }
  return undefined;
}

/** The arrays and maps among a union's branches. */
function containersOf(catalog: Catalog, branches: Type[]): Type[] {
  return branches.flatMap((branch) => {
    const type = carriedType(catalog, branch);
    if (type.kind === "nullable") return containersOf(catalog, [type.type]);
    if (type.kind === "alternatives") return containersOf(catalog, type.branches);
    return type.kind === "scalar" || type.kind === "literal" || catalog.declarationOf(type)?.kind === "enum"
      ? []
      : type;
  });
}

function namelessBranch(catalog: Catalog, branches: Type[]): Declaration | undefined {
  const containers = containersOf(catalog, branches);
  if (containers.length < 2) return undefined;
  return containers
    .map((type) => catalog.declarationOf(type))
    .find((declaration) => declaration && declaration.kind !== "enum" && declaration.layout !== "names");
}
