import type { Catalog, Union } from "../../model/index.js";
import { KeyLedger, rangesOf } from "./key-ledger.js";
import type { Place } from "./place.js";
import type { Scope } from "./scope.js";
import type { UnionEntry } from "./shape.js";

/** Gives a union its cases, now that every message has its fields. */
export function fillUnion(union: Union, entry: UnionEntry, place: Place, scope: Scope, catalog: Catalog): void {
  const cases = Object.entries(entry.cases);
  const ledger = new KeyLedger(
    cases.map(([, { key }]) => key),
    rangesOf(entry.reserved ?? []),
  );
  if (cases.length === 0 && !place.file.isPartial) place.at("cases").nameError("A union needs a case.", "Add one.");
  if (union.discriminator === "$unknown") {
    place.at("discriminator").valueError('"$unknown" is where values keep unknown data.', "Use another property.");
  }

  for (const [tag, caseEntry] of cases) {
    const { key } = caseEntry;
    const casePlace = place.at("cases", tag);
    if (tag === "$unknown") casePlace.nameError('"$unknown" is the tag of an unknown case.', "Use another tag.");
    if (key !== undefined) ledger.claim(key, tag, casePlace.at("key"));
    else if (union.layout === "keyed") {
      const message = `${JSON.stringify(tag)} has no "key", which only the "names" layout can do without.`;
      casePlace.nameError(message, ledger.suggestion());
    }
    const message = caseMessage(union, tag, caseEntry.type, casePlace.at("type"), scope, catalog);
    if (message)
      union.cases.push({ tag, message, ...(key !== undefined && { key }), ...casePlace.describe(caseEntry) });
  }
}

function caseMessage(
  union: Union,
  tag: string,
  text: string,
  place: Place,
  scope: Scope,
  catalog: Catalog,
): string | undefined {
  const type = scope.typeOf(text, place);
  if (!type) return undefined;
  const message = catalog.declarationOf(type);
  if (message?.kind !== "message" || message.wellKnown) {
    return place.valueError(`A case must be a plain message, and ${text} is not one.`, "Wrap it in a message.");
  }
  const { discriminator } = union;
  const clashes =
    message.oneofs.some(({ property }) => property === discriminator) ||
    message.fields.some(
      ({ name, property, jsonName, type }) =>
        [name, property, jsonName].includes(discriminator) && !(type.kind === "literal" && type.value === tag),
    );
  if (!clashes) return message.id;
  const remedy = 'Rename the field, or choose another "discriminator".';
  return place.valueError(
    `${message.fullName} has a field ${JSON.stringify(discriminator)}, where the tag belongs.`,
    remedy,
  );
}
