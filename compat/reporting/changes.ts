import { type Declaration, type Field, referencesOf } from "../../codegen/model/index.js";
import { methodsOf, versionsOf } from "../matching/carriers.js";
import { type Revision, signatureOf } from "../matching/revision.js";
import type { Change } from "../report.js";
import { describeShape } from "../values/shapes.js";

/** Each thing by its name, as one line of text. */
type Outline = Map<string, string>;

/** What a review of the new revision file would find, in a line for each change. */
export function changesBetween(older: Revision, newer: Revision): Change[] {
  const compare = (before: Outline, after: Outline): Change[] =>
    [...new Set([...after.keys(), ...before.keys()])].flatMap((what): Change | [] => {
      const [was, is] = [before.get(what), after.get(what)];
      if (was === is) return [];
      const kind = was === undefined ? "added" : is === undefined ? "removed" : "changed";
      return { kind, what, detail: kind === "changed" ? `${was} → ${is}` : (is ?? was ?? ""), since: older.label };
    });
  const edited = newer.schema.declarations.flatMap((after): Change[] => {
    const before = older.lookUp(after.id);
    if (!before || (signatureOf(before) === signatureOf(after) && older.sharesRules(after.id, newer))) return [];
    const changes = compare(membersOf(older, before), membersOf(newer, after));
    const isSameType = signatureOf(before) === signatureOf(after);
    // Its rules include those of its parts.
    const isOfParts = isSameType && referencesOf(after).some((id) => id !== after.id && !newer.shares(id, older));
    const detail = isSameType ? "its constraints" : "its settings or constraints";
    return changes.length > 0 || isOfParts
      ? changes
      : [{ kind: "changed", what: after.fullName, detail, since: older.label }];
  });
  return [
    ...compare(carriersOf(older), carriersOf(newer)),
    ...compare(ownTypesOf(older, newer), ownTypesOf(newer, older)),
    ...edited,
  ];
}

/** The types that `other` lacks, without those that are nested in one of them. */
function ownTypesOf({ schema }: Revision, other: Revision): Outline {
  const own = new Map(
    schema.declarations
      .filter(({ id }) => !other.lookUp(id))
      .map(({ fullName, kind }) => [fullName, kind === "alias" ? "type" : kind]),
  );
  const isNested = (name: string): boolean =>
    [...name.matchAll(/\./g)].some(({ index }) => own.has(name.slice(0, index)));
  return new Map([...own].filter(([name]) => !isNested(name)));
}

function carriersOf(revision: Revision): Outline {
  const nameOf = (id: string): string => revision.get(id).fullName;
  const stream = (isStream: boolean, id: string): string => `(${isStream ? "stream " : ""}${nameOf(id)})`;
  return new Map([
    ...[...versionsOf(revision)].map(([manifest, { contract, version, type, format, isWritten }]): [string, string] => [
      manifest,
      `version ${version} of ${contract.name}, ${nameOf(type)} in ${format}, ${isWritten ? "written" : "only read"}${contract.becomes ? `, becomes [${contract.becomes.join(", ")}]` : ""}`,
    ]),
    ...[...methodsOf(revision)].map(([name, { method }]): [string, string] => [
      name,
      `rpc ${stream(method.clientStreaming, method.input)} returns ${stream(method.serverStreaming, method.output)}`,
    ]),
    ...(revision.schema.operations ?? []).map(({ address, bodies }): [string, string] => [
      address,
      bodies.map(({ label }) => label).join(", ") || "no body",
    ]),
  ]);
}

function membersOf(revision: Revision, declaration: Declaration): Outline {
  const { fullName } = declaration;
  const named = (members: [name: unknown, text: string][]): Outline =>
    new Map(members.map(([name, text]) => [`${fullName}.${name}`, text]));
  switch (declaration.kind) {
    case "message":
      return named(declaration.fields.map((field) => [field.name, describeField(revision, field)]));
    case "enum":
      return named(declaration.values.map(({ name, value }) => [name, `value ${JSON.stringify(value)}`]));
    case "union":
      return named(declaration.cases.map(({ tag, key }) => [tag, key === undefined ? "case" : `case ${key}`]));
    case "alias": {
      const { type, constants = [] } = declaration;
      if (type.kind === "alternatives")
        return new Map(type.branches.map((branch) => [`${fullName} as ${describeShape(revision, branch)}`, "branch"]));
      return new Map([
        [fullName, describeShape(revision, type)],
        ...named(constants.map(({ name, value }) => [name, `value ${value}`])),
      ]);
    }
  }
}

function describeField(revision: Revision, field: Field): string {
  const { type, presence, oneof, aliases, name, jsonName, property } = field;
  const key = field.key ?? field.number;
  const constraints = "constraints" in type ? type.constraints : undefined;
  const { other: _, ...limits } = constraints ?? {};
  const details = [
    oneof !== undefined && `oneof ${oneof}`,
    jsonName !== property && jsonName !== name && `JSON name ${jsonName}`,
    aliases && `aliases ${aliases.join(", ")}`,
    field.default !== undefined && `default ${JSON.stringify(field.default)}`,
    ...Object.entries(limits).map(([keyword, limit]) => `${keyword} ${limit}`),
  ].filter(Boolean);
  const head = presence === "implicit" || oneof !== undefined ? "" : `${presence} `;
  return `${head}${describeShape(revision, type)}${key === undefined ? "" : ` = ${key}`}${details.length > 0 ? ` (${details.join(", ")})` : ""}`;
}
