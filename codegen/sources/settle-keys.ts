import { type Declaration, type Diagnostics, type Message, referencesOf } from "../model/index.js";

/** Draws the consequences of keys for the types of JSON Schema, once the key maps have had their say. */
export function settleKeys(declarations: Declaration[], diagnostics: Diagnostics): void {
  const byId = new Map(declarations.map((declaration) => [declaration.id, declaration]));
  for (const form of declarations) copyKeys(byId.get(form.formOf ?? ""), form);
  const heldByKey = new Set(declarations.filter(hasKeys).flatMap(referencesOf));
  for (const message of declarations) {
    if (message.kind !== "message" || !message.extras?.every(({ yieldsToKeys }) => yieldsToKeys)) continue;
    if (!hasKeys(message) && !(heldByKey.has(message.id) && needsNoKeys(message))) continue;
    delete message.extras;
    if (message.imported || message.formOf) continue;
    diagnostics.notice(
      message.position,
      `${message.fullName} goes by keys, which extra properties lack, so it writes only those that it has read.`,
      'To write others, set "additionalProperties" to {} and leave Protobuf out of the formats.',
    );
  }
}

function copyKeys(original: Declaration | undefined, form: Declaration): void {
  if (original?.kind === "message" && form.kind === "message") {
    if (original.reserved) form.reserved = original.reserved;
    for (const field of form.fields) {
      const key = original.fields.find(({ name }) => name === field.name)?.key;
      if (key !== undefined) Object.assign(field, { key, number: key + 1 });
    }
  } else if (original?.kind === "union" && form.kind === "union") {
    for (const unionCase of form.cases) {
      const key = original.cases.find(({ tag }) => tag === unionCase.tag)?.key;
      if (key !== undefined) unionCase.key = key;
    }
  }
}

function hasKeys(declaration: Declaration): boolean {
  const members =
    declaration.kind === "message" ? declaration.fields : declaration.kind === "union" ? declaration.cases : [];
  return members.some(({ key }) => key !== undefined);
}

function needsNoKeys({ fields }: Message): boolean {
  return fields.every(({ type, presence }) => type.kind === "literal" && presence === "required");
}
