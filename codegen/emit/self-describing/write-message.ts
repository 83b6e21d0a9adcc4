import type { Field, Type } from "../../model/index.js";
import { type Code, call, code, literal, local, member, type Part, runtime, userExport } from "../code/index.js";
import { differsFromZero, isPresent } from "../codec/index.js";
import { getProperty, isInherited, propertiesOf } from "../values/index.js";
import { value } from "./access.js";
import type { Entry, Step } from "./dialect.js";
import type { MessagePlan } from "./plan.js";
import { writeOf } from "./values.js";

/** The body of a writer. `omitsTag` is for a union's case whose label already says which it is. */
export function writeMessage(plan: MessagePlan, omitsTag = false): Part {
  const { scope, message, tag } = plan;
  const { wire, writing } = scope.dialect;
  const opening = notePlaces(plan);
  const steps = propertiesOf(message).flatMap((property, index): Step[] => {
    const name = (property.oneof ?? property.field).property;
    const isLabelled = property.oneof !== undefined || wire.label(message, property.field) !== undefined;
    if (!property.oneof && property.field === tag) {
      return omitsTag || !isLabelled ? [] : [{ entry: tagEntry(plan, property.field) }];
    }
    // TypeScript narrows a variable, but not the call that reads an inherited name.
    const source = isInherited(name) ? local(`own_${name}`, index) : member(value, name);
    if (isInherited(name)) opening.push(code`const ${source} = ${getProperty(value, name)};`);
    if (property.oneof) {
      const members = property.fields.map((field) => entryOf(plan, field, field.type, code`${source}.value`));
      return [{ members, property: name, source }];
    }
    const { type } = property.field;
    if (isLabelled || type.kind !== "literal") return [fieldStep(plan, property.field, source, index)];
    opening.push(code`${call(runtime.support("checkLiteral"), source, literal(type.value), name)};`);
    return [];
  });
  return writing.body(plan, opening, steps);
}

/** An untagged union must know which properties each branch has a place for. A `.proto` has no such unions. */
function notePlaces({ scope, message, table }: MessagePlan): Code[] {
  if (message.jsonOmitsZero || message.oneofs.length > 0) return [];
  return [code`if (writer.outcomes) ${scope.dialect.runtime("notePlaces")}(writer, value, ${table});`];
}

function tagEntry({ scope }: MessagePlan, field: Field): Entry {
  const tag = field.type.kind === "literal" ? field.type.value : null;
  return { field, statement: code`${writeOf(scope, { kind: "any" }).expression(literal(tag))};` };
}

function entryOf({ scope, message }: MessagePlan, field: Field, type: Type, source: Code): Entry {
  const isAmbiguous = scope.dialect.wire.nullForm(scope.catalog, message, field) === "ambiguous";
  const checked = isAmbiguous ? call(runtime.msgpack("checkNotNull"), source) : source;
  return { field, statement: code`${writeOf(scope, type).expression(checked)};` };
}

function fieldStep(plan: MessagePlan, field: Field, source: Code, index: number): Step {
  const { catalog, dialect } = plan.scope;
  const { wire, writing } = dialect;
  if (field.presence === "optional") {
    const present = isPresent(catalog, field, source, wire.name);
    // In ProtoJSON an extension does not tell an empty list from none.
    const isListExtension = wire.hasWellKnownForms && field.extension && field.type.kind === "list";
    return {
      entry: entryOf(plan, field, field.type, source),
      condition: isListExtension ? code`${present} && !${runtime.support("isEmptyList")}(${source})` : present,
      mayFail: catalog.declarationOf(field.type)?.kind === "union",
    };
  }
  if (!wire.omitsZero(catalog, plan.message, field)) return { entry: entryOf(plan, field, field.type, source) };
  // It is the zero of what travels that is left out, so converters run first.
  let { type } = field;
  let converted = source;
  for (; type.kind === "converted"; type = type.wire) {
    converted = call(runtime.support("toWire"), userExport(type.converter), converted);
  }
  const held = type === field.type ? source : local(`wire_${field.property}`, index);
  const isSet = differsFromZero(catalog, type, held, plan.scope.unit.favoursSpeed);
  return {
    entry: entryOf(plan, field, type, held),
    preparation: held === source ? undefined : code`const ${held} = ${converted};`,
    mayFail: held !== source,
    condition: isSet && writing.writesZero ? code`${isSet} || ${writing.writesZero}` : isSet,
  };
}

/** The statements for steps that go one after the other, each under a label. */
export function labelledSteps(
  { scope }: MessagePlan,
  steps: Step[],
  labels: {
    /** Notes which field an error would be in, if any. */
    blame(field: Field | undefined): Code;
    /** Writes the label, blames the field, and writes the value. */
    entry(entry: Entry, isCertain: boolean): Code;
  },
): Part[] {
  return steps.map((step) => {
    if ("members" in step) {
      const { members, source, property } = step;
      return code`switch (${source}?.case) {
        ${members.map((entry) => code`case ${entry.field.property}: ${labels.entry(entry, false)} break;`)}
        default: ${labels.blame(undefined)} ${scope.dialect.runtime("checkNoCase")}(${source}, ${property});
      }`;
    }
    const { entry, condition, preparation, mayFail } = step;
    const statements = labels.entry(entry, !condition);
    return [
      mayFail && labels.blame(entry.field),
      preparation,
      condition ? code`if (${condition}) { ${statements} }` : statements,
    ];
  });
}
