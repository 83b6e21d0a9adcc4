const newField =
  "Leave the field as it was, and add one with a new name and key. Write both until every reader has moved.";

/** Each kind of finding, with the safe way to make the change behind it. The names are part of the reports. */
export const remedies = {
  "type-changed": newField,
  "range-changed": `${newField} Or widen the readers in one release, write wider values only after it, and accept this finding.`,
  "cardinality-changed": newField,
  "encoding-changed": "Keep the encoding, or add a field with a new key that has the new one.",
  "null-changed":
    "Leave the field out instead of writing null, or add a field with a new name and key that can hold null.",
  "key-changed": "Give the field its old key back, and give new fields keys that were never used.",
  "key-reused": "Give the new field a key that was never used, and list the old key as reserved.",
  "name-changed":
    'Keep the name on the wire (json_name in a .proto). To rename it for good, release both names under "aliases" first, and keep the old one there.',
  "layout-changed":
    'Keep the layout. To change it, give every field a key in one release, and set "layout" in a later one.',
  "required-changed":
    "Add fields as optional, and never change or remove a required one. To insist on a field, add a version to a contract and fill it in the upgrade.",
  "default-changed":
    "Keep the default, since payloads that leave the field out rely on it. Have writers set the new value instead.",
  "oneof-changed":
    "Move only one field into a new oneof, and add new fields to it. Leave fields that can be set together apart.",
  "unknown-field": "Release the field before anything sets it, or let the readers pass over unknown fields.",
  "enum-renumbered": "Give each value its old number back, and give new values numbers that were never used.",
  "enum-renamed":
    'Keep the name. To rename it for good, release both names under "aliases" first, and keep the old one there.',
  "enum-value-unknown":
    "Release a new value before anything writes it, and deprecate an old value instead of removing it.",
  "union-changed": "Keep the discriminator, and each case's tag and key. Add a case with a new tag and key instead.",
  "union-case-unknown":
    "Release a new case before anything writes it, and deprecate an old case instead of removing it.",
  "nil-slot":
    '.NET throws on nil where it has a value type. To remove such a field, keep it in the key map with "retired": true. Add a field with "?", or after the last key.',
  "keys-ignored": 'Take the pattern out of "ignoreKeys", or make it match only keys that were never entries.',
  "type-removed": "Keep the type, marked as deprecated, for as long as its payloads exist.",
  "type-renamed": "Keep the type's full name, which is how an Any finds it.",
  "format-removed": "Keep the keys that the format needs, for as long as its payloads exist.",
  "method-removed": "Keep the method, marked as deprecated, until no client calls it.",
  "operation-removed": "Keep the operation, marked as deprecated, until nothing uses it.",
  "body-changed":
    "Keep each body with its status and media type, and leave a body optional that was. Or add another operation.",
  "streaming-changed": "Keep the method as it was, and add another one.",
  "read-before-write":
    'Release the new version with "write" left as it was. Raise "write" once every live release reads it.',
  "version-dropped": "Keep the version in the contract, with its manifest, and upgrade from it.",
  "manifest-moved":
    "Give each version its old manifest back. A manifest tells what stored payloads are, so it never moves.",
  "format-changed": "Keep the version's format, and add a version with the new one.",
  "field-in-use":
    'Keep it until no consumer reads it: deploy those consumers without it first, and then take it out of their "reads" or "contracts".',
  "kept-record": "Keep reading what is stored, or migrate it and run `everwire audit --keep` again.",
  "step-failed": "Make the step return a value of the next version for every value that the version allows.",
  "step-loses-data": "Carry the value over in the step, or accept this finding if it is meant to go.",
  "stored-sample":
    "The schemas do not explain this, so Everwire reads the payload differently now. Go back to the version that read it, and report the fault.",
  disagreement:
    "Treat the change as unsafe. Analysis should have foreseen this, so please report it with the two schemas.",
} as const;

export type Rule = keyof typeof remedies;
