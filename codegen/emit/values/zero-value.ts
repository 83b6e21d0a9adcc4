import {
  type Catalog,
  type Declaration,
  type ScalarType,
  scalars,
  type Type,
  valueKind,
  zeroMember,
} from "../../model/index.js";
import { builtIn, type Code, code, join, literal, propertyKey, userExport } from "../code/index.js";
import { createFunction, support } from "./symbols.js";

/** What a missing implicit field reads as, and what `create` starts from. Undefined if the type has no such value. */
export function zeroValue(catalog: Catalog, type: Type): Code | undefined {
  const rankOf = (part: Type): number => rank(catalog, part, ranksOf(catalog));
  switch (type.kind) {
    case "scalar":
      return scalarZero(type);
    case "list":
      return code`[]`;
    case "map":
      return code`{}`;
    case "nullable":
    case "any":
      return code`null`;
    case "literal":
      return literal(type.value);
    case "raw":
      return undefined;
    case "converted": {
      const wire = zeroValue(catalog, type.wire);
      return wire && code`${support("fromWire")}(${userExport(type.converter)}, ${wire})`;
    }
    case "tuple": {
      const items = type.items.slice(0, type.required).map((item) => zeroValue(catalog, item));
      return items.includes(undefined) ? undefined : code`[${join(items, ", ")}]`;
    }
    case "alternatives": {
      const branch = simplest(type.branches, rankOf);
      return branch && zeroValue(catalog, branch);
    }
    case "reference":
      return rankOf(type) === Infinity ? undefined : declaredZero(catalog, catalog.get(type.id), rankOf);
  }
}

function declaredZero(catalog: Catalog, declaration: Declaration, rankOf: (type: Type) => number): Code | undefined {
  switch (declaration.kind) {
    case "alias":
      return zeroValue(catalog, declaration.type);
    case "enum":
      return literal(zeroMember(declaration)?.value ?? 0);
    case "message":
      return code`${createFunction(declaration)}()`;
    case "union": {
      const first = simplest(declaration.cases, ({ message }) => rankOf({ kind: "reference", id: message }));
      if (!first) return undefined;
      const fields = code`...${createFunction(catalog.get(first.message))}()`;
      return code`{ ${fields}, ${propertyKey(declaration.discriminator)}: ${literal(first.tag)} }`;
    }
  }
}

function scalarZero(type: ScalarType): Code {
  switch (valueKind(type)) {
    case "boolean":
      return code`false`;
    case "number":
      return code`0`;
    case "bigint":
      return code`0n`;
    case "string":
      return literal(scalars[type.name].zero ?? "0");
    case "bytes":
      return code`${support("emptyBytes")}()`;
    case "date":
      return code`new ${builtIn("Date")}(0)`;
    case "datetimeoffset":
      return code`{ seconds: 0n, nanos: 0, offsetMinutes: 0 }`;
    case "timestamp":
    case "duration":
      return code`{ seconds: 0n, nanos: 0 }`;
  }
}

// A rank is how many declarations deep the smallest value goes. Choosing by it keeps recursive unions from looping.

function simplest<Choice>(choices: Choice[], rankOf: (choice: Choice) => number): Choice | undefined {
  const ranks = choices.map(rankOf);
  const lowest = Math.min(...ranks);
  return lowest === Infinity ? undefined : choices[ranks.indexOf(lowest)];
}

function rank(catalog: Catalog, type: Type, ranks: Map<string, number>): number {
  const all = (types: Type[]): number[] => types.map((part) => rank(catalog, part, ranks));
  switch (type.kind) {
    case "reference":
      return ranks.get(type.id) ?? Infinity;
    case "tuple":
      return Math.max(0, ...all(type.items.slice(0, type.required)));
    case "alternatives":
      return Math.min(...all(type.branches));
    case "converted":
      return rank(catalog, type.wire, ranks);
    case "raw":
      return Infinity;
    default:
      return 0;
  }
}

const knownRanks = new WeakMap<Catalog, Map<string, number>>();

function ranksOf(catalog: Catalog): Map<string, number> {
  const known = knownRanks.get(catalog);
  if (known) return known;
  const ranks = new Map<string, number>();
  for (let before = -1; ranks.size > before; ) {
    before = ranks.size;
    for (const declaration of catalog.schema.declarations) {
      if (ranks.has(declaration.id)) continue;
      const found = rank(catalog, smallestShape(declaration), ranks);
      if (found < Infinity) ranks.set(declaration.id, found + 1);
    }
  }
  knownRanks.set(catalog, ranks);
  return ranks;
}

/** What a value of the declaration cannot do without. */
function smallestShape(declaration: Declaration): Type {
  if (declaration.kind === "alias") return declaration.type;
  if (declaration.kind === "union") {
    return {
      kind: "alternatives",
      branches: declaration.cases.map(({ message }) => ({ kind: "reference", id: message })),
    };
  }
  const fields = declaration.kind === "message" ? declaration.fields : [];
  const items = fields.filter(({ presence }) => presence !== "optional").map(({ type }) => type);
  return { kind: "tuple", items, required: items.length };
}
