import { type FieldNames, jsonNameOf, memberNamed, tableOf } from "../json/fields.js";
import { readMembers } from "../json/text.js";
import { setOwn } from "../support/objects.js";
import { Parts } from "./collections.js";
import { type Binder, folded, type Setting } from "./setting.js";

export interface BindField extends FieldNames {
  bind: Binder;
  /** What it is when no layer gives it: its default, or its zero value. */
  fallback?: () => unknown;
  /** A default that is an object or a list, as JSON. It lies below the file, so that variables can change its parts. */
  defaultJson?: string;
  /** A required message is bound even if no layer gives it, so that each of its own missing settings is listed. */
  required?: "value" | "message";
  /** Null is one of its values, and does not stand for absence. */
  takesNull?: true;
}

/** Required messages that hold each other have no value, and would be entered for ever. */
const deepest = 100;

export function bindMessage(fields: BindField[], extras: [pattern: string, bind: Binder][] = []): Binder {
  const table = tableOf({ names: fields, extras: extras.map(([pattern]) => pattern) });
  const namesOf = (field: BindField): string[] => [
    jsonNameOf(field),
    field.name ?? field.property,
    ...(field.aliases ?? []),
  ];
  const byFoldedName = new Map(fields.flatMap((field) => namesOf(field).map((name) => [folded(name), field])));
  const fieldNamed = (name: string): BindField | undefined =>
    fields[table.byName.get(name) ?? -1] ?? byFoldedName.get(folded(name));
  const extraNamed = (name: string): Binder | undefined => extras[memberNamed(table, name) - fields.length]?.[1];

  function split(setting: Setting): { declared: Parts<string>; others: Parts<string> } {
    const [declared, others] = [new Parts<string>(setting), new Parts<string>(setting)];
    for (const [name, text] of setting.readDocument(readMembers) ?? []) {
      if (name === "$schema" && !fieldNamed(name)) continue;
      const field = fieldNamed(name);
      if (field && (text !== "null" || field.takesNull)) declared.addText(jsonNameOf(field), text);
      else if (!field && extraNamed(name)) others.addText(name, text);
      else if (!field) setting.reportUnknown(setting.document?.variable ?? setting.child(name).place);
    }
    for (const variable of setting.variables) {
      const [name = ""] = variable.steps;
      const field = fieldNamed(name);
      if (field) declared.addVariable(jsonNameOf(field), variable);
      else if (extraNamed(others.keyLike(name))) others.addVariable(others.keyLike(name), variable);
      else setting.reportUnknown(variable.name);
    }
    return { declared, others };
  }

  return (setting) => {
    if (setting.path.length > deepest) return setting.report("the settings nest too deeply");
    const count = setting.issues.length;
    const { declared, others } = split(setting);
    // What is no object at all would go on to lack every field.
    const isUnreadable =
      setting.issues.length > count && setting.document?.text.trimStart()[0] !== "{" && setting.document;
    if (isUnreadable) return undefined;
    const result = {};
    const partOf = (field: BindField): Setting => declared.at(jsonNameOf(field));
    const chosen = new Set(chosenMembers(fields, partOf));
    for (const field of fields) {
      const { property, oneof } = field;
      const value = oneof === undefined || chosen.has(field) ? bindField(field, partOf(field)) : undefined;
      if (value !== undefined)
        setOwn(result, oneof ?? property, oneof === undefined ? value : { case: property, value });
    }
    for (const [name, part] of others.all) setOwn(result, name, extraNamed(name)?.(part));
    return result;
  };
}

function bindField({ bind, fallback, defaultJson, required }: BindField, part: Setting): unknown {
  if (defaultJson !== undefined) part.document ??= { text: defaultJson };
  if (part.isGiven || required === "message") return bind(part);
  if (fallback) return part.attempt(fallback);
  return required && part.report(`it is required; set it in the file, or as ${part.variableName}`);
}

/** The member of each oneof that is given. A variable overrules the file, but one layer may not give two. */
function chosenMembers(fields: BindField[], partOf: (field: BindField) => Setting): BindField[] {
  const oneofs = new Set(fields.flatMap(({ oneof }) => oneof ?? []));
  return [...oneofs].flatMap((oneof) => {
    const given = fields.filter((field) => field.oneof === oneof && partOf(field).isGiven);
    const byVariable = given.filter((field) => partOf(field).variables.length > 0);
    const [first, ...rivals] = byVariable.length > 0 ? byVariable : given;
    if (!first) return [];
    for (const part of rivals.map(partOf))
      part.report(`${partOf(first).place} is set too, and only one may be`, part.variables[0]?.name);
    return [first];
  });
}

export function bindUnion(discriminator: string, cases: [tag: string | number | boolean, bind: Binder][]): Binder {
  return (setting) => {
    const count = setting.issues.length;
    const members = setting.readDocument(readMembers) ?? [];
    if (setting.issues.length > count) return undefined;
    const isTag = (name = ""): boolean => folded(name) === folded(discriminator);
    const variable = setting.variables.find(({ steps }) => isTag(steps[0]));
    const written = members.find(([name]) => isTag(name))?.[1];
    const given = variable?.text ?? (written && JSON.parse(written));
    const bind = cases.find(([tag]) => String(tag) === String(given))?.[1];
    if (bind) return bind(setting);
    const tags = cases.map(([tag]) => JSON.stringify(tag)).join(", ");
    return setting.report(
      `expected one of ${tags}`,
      variable?.name ?? setting.document?.variable ?? setting.child(discriminator).place,
    );
  };
}
