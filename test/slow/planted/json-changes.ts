import { chooser } from "./generated.js";
import { leaves } from "./json-sources.js";

export const marker = "planted here";

export const resolve = (root, schema) =>
  schema.$ref ? resolve(root, root.definitions[decodeURIComponent(schema.$ref.split("/").at(-1))]) : schema;

function* partsOf(schema, keyword) {
  if (typeof schema !== "object" || schema === null) return;
  if (keyword === "if" || keyword === "examples") return;
  yield [schema, keyword];
  for (const [key, part] of Object.entries(schema)) {
    for (const each of key === "properties" || key === "definitions" ? Object.values(part) : [part].flat())
      yield* partsOf(each, key);
  }
}

const is = (type) => (property) =>
  property.type === type && !property.enum && !("const" in property) && !property.format;
const isPlain = (property) => ["string", "integer", "number", "boolean"].some((type) => is(type)(property));
const isFreeText = (property) => is("string")(property) && !property.pattern;
const replace = (make) => (property, place) => {
  const made = make(property, place);
  for (const key of Object.keys(property)) delete property[key];
  Object.assign(property, { $comment: marker }, made);
};
const amend = (more) => replace((property) => ({ ...property, ...more }));
const isRequired = (_, { owner, name }) => owner.required?.includes(name);
const isOptional = (property, place) => !isRequired(property, place);
const isTag = (property) => "const" in property || property.enum?.length === 1;
const unrequire = (_, { owner, name }) =>
  Object.assign(owner, { required: (owner.required ?? []).filter((each) => each !== name) });
const require = (_, { owner, name }) => Object.assign(owner, { required: [...(owner.required ?? []), name] });
const remove = (property, place) => unrequire(property, place) && delete place.owner.properties[place.name];

/** By name: the properties that it fits, and what it does to one. */
const onProperties = {
  "change a type": [
    isPlain,
    replace(({ type }, { pick }) => ({ type: pick(["string", "integer", "boolean"].filter((each) => each !== type)) })),
  ],
  "integer to number": [is("integer"), amend({ type: "number" })],
  "number to integer": [is("number"), amend({ type: "integer" })],
  "value to list": [isPlain, replace((property) => ({ type: "array", items: { ...property, $comment: undefined } }))],
  "value to object": [
    isPlain,
    replace(() => ({ type: "object", properties: { value: { type: "string" } }, required: ["value"] })),
  ],
  "change a list's items": [
    ({ items }) => items && isPlain(items),
    replace(({ items }) => ({ type: "array", items: { type: items.type === "string" ? "integer" : "string" } })),
  ],
  "change a dictionary's values": [
    (property) => property.additionalProperties?.type === "integer",
    amend({ additionalProperties: { type: "string" } }),
  ],
  "allow null": [isPlain, replace((property) => ({ ...property, type: [property.type, "null"] }))],
  "forbid null": [(property) => `${property.type}` === "string,null" && !property.enum, amend({ type: "string" })],
  "allow another type": [is("string"), replace(() => ({ anyOf: [{ type: "string" }, { type: "integer" }] }))],
  "require a property": [(property, place) => isOptional(property, place) && isPlain(property), require],
  "make a property optional": [(property, place) => isRequired(property, place) && isPlain(property), unrequire],
  "remove a required property": [(property, place) => isRequired(property, place) && isPlain(property), remove],
  "set maxLength": [isFreeText, amend({ maxLength: 2 })],
  "set minLength": [isFreeText, amend({ minLength: 4 })],
  "set a pattern": [is("string"), amend({ pattern: "^[a-c]+$" })],
  "set a minimum": [is("integer"), amend({ minimum: 10 })],
  "set a maximum": [is("integer"), amend({ maximum: 5 })],
  "set multipleOf": [is("integer"), amend({ multipleOf: 2 })],
  "set maxItems": [is("array"), amend({ maxItems: 1 })],
  "set minItems": [is("array"), amend({ minItems: 1 })],
  "string to enum": [isFreeText, amend({ enum: ["abc", "xyz"] })],
  "remove an enum value": [
    (property) => property.enum?.length > 2,
    replace((property) => ({ ...property, enum: property.enum.slice(1) })),
  ],
  "harmless: add an enum value": [
    (property) => property.enum?.length > 1 && typeof property.enum[0] === "string",
    replace((property) => ({ ...property, enum: [...property.enum, "planted"] })),
  ],
  "harmless: drop the limits": [
    (property) => property.maxLength ?? property.maximum ?? property.pattern ?? property.minLength,
    replace(({ type }) => ({ type })),
  ],
  "harmless: describe a property": [isPlain, amend({ description: "Planted." })],
  "harmless: remove an optional property": [
    (property, place) => isOptional(property, place) && isPlain(property),
    remove,
  ],
  "harmless: name a type": [
    isPlain,
    replace(
      (property, { root }) =>
        Object.assign(root.definitions, { Planted: { ...property } }) && { $ref: "#/definitions/Planted" },
    ),
  ],
};

function changeProperty(root, pick, kind) {
  const [fits, change] = onProperties[kind];
  const places = [...partsOf(root)].flatMap(([owner, keyword]) =>
    Object.keys(owner.properties ?? {}).map((name) => ({ root, pick, owner, name, keyword })),
  );
  const place = pick(
    places.filter(
      (each) => !isTag(each.owner.properties[each.name]) && fits(resolve(root, each.owner.properties[each.name]), each),
    ),
  );
  if (!place) return undefined;
  const { owner, name, keyword } = place;
  const { $comment: _, ...own } = structuredClone(resolve(root, owner.properties[name]));
  owner.properties[name] = { $comment: marker, ...own };
  change(owner.properties[name], place);
  return { name, isConditional: keyword === "then" };
}

function addProperty(root, pick, isNeeded) {
  const [owner, keyword] = pick([...partsOf(root)].filter(([{ properties }]) => properties));
  owner.properties.planted = { $comment: marker, ...pick(leaves) };
  if (isNeeded) require(undefined, { owner, name: "planted" });
  return { name: "planted", isConditional: keyword === "then" };
}

function changeUnion(root, pick, fits, change) {
  const branches = pick(
    [...partsOf(root)]
      .map(([schema]) => schema.oneOf ?? schema.anyOf)
      .filter((list) => list && fits(list.map((branch) => resolve(root, branch)))),
  );
  return branches && (change(branches) ?? {});
}

const tagNameOf = ({ properties = {} }) => Object.keys(properties).find((name) => isTag(properties[name]));
const isTagged = (branches) =>
  branches.length > 1 && branches.every((branch) => tagNameOf(branch) && tagNameOf(branch) === tagNameOf(branches[0]));

const onSchemas = {
  "add a required property": (root, pick) => addProperty(root, pick, true),
  "harmless: add an optional property": (root, pick) => addProperty(root, pick, false),
  "harmless: reorder branches": (root, pick) =>
    changeUnion(
      root,
      pick,
      (branches) => branches.length > 1,
      (branches) => void branches.reverse(),
    ),
  "harmless: add a tagged case": (root, pick) =>
    changeUnion(root, pick, isTagged, (branches) => {
      const name = tagNameOf(resolve(root, branches[0]));
      branches.unshift({
        type: "object",
        properties: { [name]: { const: "plantedCase" }, planted: { type: "string" } },
        required: [name, "planted"],
      });
    }),
  "add a branch of another kind": (root, pick) =>
    changeUnion(
      root,
      pick,
      (branches) => branches.every(({ type }) => type === "object"),
      (branches) => void branches.push({ type: "boolean" }),
    ),
  "change a tag": (root, pick) =>
    changeUnion(root, pick, isTagged, (branches) => {
      const branch = resolve(root, pick(branches));
      branch.properties[tagNameOf(branch)] = { const: "changed" };
    }),
};

export const jsonKinds = [
  ...Object.keys(onProperties),
  ...Object.keys(onSchemas),
  "add a required property",
  "harmless: add an optional property",
  "change a type",
];

/** A copy of `schema` with one change, and the `name` of the property that it is at, if it is at one. */
export function plantInJsonSchema(schema, random) {
  const pick = chooser(random);
  for (;;) {
    const [kind, changed] = [pick(jsonKinds), structuredClone(schema)];
    const plant = onSchemas[kind] ? onSchemas[kind](changed, pick) : changeProperty(changed, pick, kind);
    if (plant) return { kind, changed, ...plant };
  }
}
