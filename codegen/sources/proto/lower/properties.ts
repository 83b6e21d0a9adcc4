import { isIdentifier } from "../../../model/index.js";
import { defaultJsonName } from "../facts.js";
import type { FieldNode, MessageNode, OneofNode } from "../tree.js";

/** `user_id`, `UserId` and `USER_ID` all give `userId`, and `URLPath` gives `urlPath`. */
export function lowerCamelCase(name: string): string {
  const joined = defaultJsonName(/[a-z]/.test(name) ? name : name.toLowerCase());
  const camel = joined.replace(/^[A-Z](?:[A-Z]*(?![a-z]))?/, (capitals) => capitals.toLowerCase());
  return isIdentifier(camel) ? camel : name;
}

/**
 * The property of each field and oneof. Where two would share one, the lowest number keeps it and the other gets
 * `$<number>`, so that adding a field, which takes a higher number, renames nothing.
 */
export function propertiesOf(message: MessageNode): Map<FieldNode | OneofNode, string> {
  const properties = new Map<FieldNode | OneofNode, string>();
  const ofFields = new Set<string>();
  const ofValue = new Set<string>();
  const claim = (node: FieldNode | OneofNode, number: number, scopes: Set<string>[]) => {
    const name = lowerCamelCase(node.name);
    const property = scopes.some((taken) => taken.has(name)) ? `${name}$${number}` : name;
    for (const taken of scopes) taken.add(property);
    properties.set(node, property);
  };
  for (const field of message.fields.toSorted((a, b) => a.number - b.number)) {
    const oneof = field.oneof?.synthetic ? undefined : field.oneof;
    // A member of a oneof is a case, not a property of the value, so it may share the oneof's name.
    claim(field, field.number, oneof ? [ofFields] : [ofFields, ofValue]);
    if (oneof && !properties.has(oneof)) claim(oneof, field.number, [ofValue]);
  }
  return properties;
}
