import { type Alias, type Catalog, type Declaration, reference, referencesOf } from "../../model/index.js";
import { type Code, code } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import { declaredType } from "../values/index.js";
import { value } from "./access.js";
import type { Bodies, Dialect } from "./dialect.js";
import { planMessage } from "./plan.js";
import { readMessage } from "./read-message.js";
import { Scope } from "./scope.js";
import { unionBodies } from "./unions.js";
import { readOf, writeOf } from "./values.js";
import { writeMessage } from "./write-message.js";

/** Declares the reader of the unit's declaration. */
export function declareReader(unit: Unit, dialect: Dialect): Code {
  const { declaration } = unit;
  const { module, name, hooks } = declaration;
  const body = bodiesOf(unit, dialect).read();
  return dialect.format.readFunction({ module, name, hooks, type: declaredType(declaration), body });
}

export function declareWriter(unit: Unit, dialect: Dialect): Code {
  const { declaration } = unit;
  const { module, name, hooks } = declaration;
  const body = bodiesOf(unit, dialect).write();
  return dialect.format.writeFunction({ module, name, hooks, type: declaredType(declaration), body });
}

function bodiesOf(unit: Unit, dialect: Dialect): Bodies {
  return unit.once(dialect, () => planBodies(new Scope(unit, dialect), unit.declaration));
}

function planBodies(scope: Scope, declaration: Declaration): Bodies {
  if (declaration.kind === "union") return unionBodies(scope, declaration);
  if (declaration.kind === "message") {
    const own = scope.dialect.ownForm?.(scope, declaration);
    if (own) return own;
    const plan = planMessage(scope, declaration);
    return { read: () => readMessage(plan, declaredType(declaration)), write: () => writeMessage(plan) };
  }
  const type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
  const isLevel = declaration.kind === "alias" && holdsItself(scope.catalog, declaration);
  return (isLevel ? nestedBodies : plainBodies)(
    () => readOf(scope, type).expression,
    () => writeOf(scope, type).expression(value),
    scope,
  );
}

/** Lists and maps are no level of their own, so an alias that can hold itself without a message must be one. */
function holdsItself(catalog: Catalog, alias: Alias): boolean {
  const reached = new Set(referencesOf(alias));
  for (const id of reached) {
    if (catalog.get(id).kind === "alias") for (const next of referencesOf(catalog.get(id))) reached.add(next);
  }
  return reached.has(alias.id);
}

/** Bodies that come down to one expression each. */
export function plainBodies(read: () => Code, write: () => Code): Bodies {
  return { read: () => code`return ${read()};`, write: () => code`${write()};` };
}

/** The same for a value that counts as a level of nesting. */
export function nestedBodies(read: () => Code, write: () => Code, { dialect }: Scope): Bodies {
  const descend = dialect.runtime("descend");
  return {
    read: () => code`${descend}(reader);\nconst result = ${read()};\nreader.depth++;\nreturn result;`,
    write: () => code`${descend}(writer);\n${write()};\nwriter.depth++;`,
  };
}
