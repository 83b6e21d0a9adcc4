// Random schemas as outlines that any of the three languages can spell, and the changes that people make to them.

const scalars = {
  proto:
    "bool int32 int64 uint32 uint64 sint32 sint64 fixed32 sfixed64 float double string bytes Timestamp Duration StringValue Int64Value Struct Value FieldMask",
  keymap:
    "bool int8 int16 int32 int64 uint8 uint32 uint64 float double string bytes uuid decimal timestamp datetimeoffset duration any",
  jsonSchema: "bool int32 int64 double string any constant either tuple",
};
const languages = Object.keys(scalars);
const forms = ["plain", "plain", "optional", "optional", "required", "list", "map", "nullable", "oneof", "defaulted"];
const memberNames = ["RED", "GREEN", "BLUE", "PINK", "GREY"];
const fieldNames = ["a", "b", "c", "d", "e", "f", "first_name", "g", "h"];

export class SchemaMaker {
  constructor(random) {
    this.random = random;
  }

  pick(items) {
    return items[this.random(items.length)];
  }

  /** The first of a random few candidates that `members` does not have as its `property`. */
  unused(members, property, candidates) {
    return this.pick(candidates.filter((candidate) => !members.some((member) => member[property] === candidate)));
  }

  type({ language }) {
    return this.random(3) ? this.pick(scalars[language].split(" ")) : this.pick(["A", "B", "E", "U"]);
  }

  addField(outline, { fields }) {
    const [name, key] = [
      this.unused(fields, "name", fieldNames),
      this.unused(fields, "key", [0, 1, 2, 3, 4, 5, 6, 7, 8]),
    ];
    const details = { type: this.type(outline), form: this.pick(forms), mapKey: "string", variant: this.random(2) };
    if (name) fields.push({ name, key, ...details });
  }

  outline() {
    const outline = {
      language: this.pick(languages),
      variant: this.random(2),
      messages: ["M", "A", "B"].map((name) => ({ name, fields: [], layout: this.pick(["array", "map", "names"]) })),
      members: [
        { name: "RED", key: 1 },
        { name: "GREEN", key: 2 },
      ],
      cases: [
        { name: "one", key: 0, type: "A" },
        { name: "two", key: 1, type: "B" },
      ],
      discriminator: "type",
    };
    for (const message of outline.messages)
      for (let left = 1 + this.random(4); left > 0; left--) this.addField(outline, message);
    return outline;
  }

  mutated(original) {
    const outline = structuredClone(original);
    const message = this.pick([outline.messages[0], ...outline.messages]);
    const [field, other] = [this.pick(message.fields), this.pick(message.fields)];
    const change = (member, property, value) =>
      member && value !== undefined && Object.assign(member, { [property]: value });
    const rekey = (members) => change(this.pick(members), "key", this.unused(members, "key", [1, 2, 3, 4, 9]));
    const swap = (left, right) => {
      if (left) [left.key, right.key] = [right.key, left.key];
    };
    const remove = (members) => members.length > 1 && members.splice(this.random(members.length), 1);
    const { members, cases } = outline;
    this.pick([
      () => this.addField(outline, message),
      () => remove(message.fields),
      () => change(field, "name", this.unused(message.fields, "name", fieldNames)),
      () => rekey(message.fields),
      () => swap(field, other),
      () => change(field, "type", this.type(outline)),
      () => change(field, "type", this.type(outline)),
      () => change(field, "type", this.type(outline)),
      () => change(field, "form", this.pick(forms)),
      () => change(field, "form", this.pick(forms)),
      () => change(field, "variant", 1 - field?.variant),
      () => change(field, "mapKey", this.pick(["string", "int32", "uint64", "bool"])),
      () => change(message, "layout", this.pick(["array", "map", "names"])),
      () => change(outline, "variant", 1 - outline.variant),
      () => change(outline, "language", this.pick(languages)),
      () => change(outline, "discriminator", "kind"),
      () =>
        members.length < 4 &&
        members.push({
          name: this.unused(members, "name", memberNames),
          key: this.unused(members, "key", [1, 2, 3, 4]),
        }),
      () => change(this.pick(members), "name", this.unused(members, "name", memberNames)),
      () => change(this.pick(cases), "name", this.unused(cases, "name", ["one", "two", "three"])),
      () => change(this.pick(cases), "type", this.pick(["A", "B"])),
      () => this.pick([rekey, remove, (list) => swap(list[0], list.at(-1))])(this.pick([members, cases])),
    ])();
    return outline;
  }
}

export function filesOf(outline) {
  const known = [...scalars[outline.language].split(" "), "A", "B", "E", "U"];
  const spellable = (owner, field) => {
    const type = known.includes(field.type) ? field.type : "string";
    // A message that requires itself has no values.
    const mayLoop = owner !== "M" && ["A", "B", "U"].includes(type) && field.form === "required";
    return { ...field, type, form: mayLoop ? "optional" : field.form };
  };
  const messages = outline.messages.map((message) => ({
    ...message,
    fields: message.fields.map((field) => spellable(message.name, field)),
  }));
  return { proto: asProto, keymap: asKeyMap, jsonSchema: asJsonSchema }[outline.language]({ ...outline, messages });
}

const defaultOf = ({ type, form, variant }) =>
  form === "defaulted"
    ? { int32: [0, 7], string: ["", "x"], bool: [false, true], double: [1.5, 2] }[type]?.[variant]
    : undefined;

function asProto({ variant: isProto2, messages, members, cases }) {
  const typeOf = ({ type }) => (/^[A-Z][a-z]/.test(type) ? `google.protobuf.${type}` : type);
  const line = (field) => {
    const { name, key, form, mapKey } = field;
    const singular = isProto2 ? (form === "required" ? "required" : "optional") : form === "optional" ? "optional" : "";
    const label = { list: "repeated", oneof: "" }[form] ?? singular;
    const option = isProto2 && defaultOf(field) !== undefined ? `[default = ${JSON.stringify(defaultOf(field))}]` : "";
    return `${form === "map" ? `map<${mapKey}, ${typeOf(field)}>` : `${label} ${typeOf(field)}`} ${name} = ${key + 1} ${option};`;
  };
  const message = ({ name, fields }) => {
    const [chosen, rest] = [true, false].map((wanted) =>
      fields
        .filter(({ form }) => (form === "oneof") === wanted)
        .map(line)
        .join(" "),
    );
    return `message ${name} { ${rest} ${chosen && `oneof choice { ${chosen} }`} }`;
  };
  const lines = [
    `syntax = "proto${isProto2 ? 2 : 3}"; package t;`,
    ...["timestamp", "duration", "wrappers", "struct", "field_mask"].map(
      (name) => `import "google/protobuf/${name}.proto";`,
    ),
    `enum E { NONE = 0; ${members.map(({ name, key }) => `${name} = ${key};`).join(" ")} }`,
    ...[...messages, { name: "U", fields: cases.map((each) => ({ ...each, form: "oneof" })) }].map(message),
  ];
  return { "t.proto": lines.join("\n") };
}

const byName = (members, entryOf) => Object.fromEntries(members.map((member) => [member.name, entryOf(member)]));

function asKeyMap({ variant, messages, members, cases, discriminator }) {
  const entry = (field) => {
    const { type, key, form, mapKey } = field;
    const item = field.variant && type !== "any" ? `${type}?` : type;
    const spelled = { optional: `${type}?`, list: `${item}[]`, map: `map<${mapKey}, ${item}>` }[form] ?? type;
    return {
      key,
      type: spelled,
      required: form === "required" || undefined,
      nullable: form === "nullable" || undefined,
      default: defaultOf(field),
    };
  };
  const keyMap = {
    package: "t",
    messages: byName(messages, ({ layout, fields }) => ({ layout, fields: byName(fields, entry) })),
    enums: { E: { NONE: 0, ...byName(members, ({ key }) => key) } },
    unions: {
      U: {
        discriminator,
        layout: variant ? "names" : "array",
        cases: byName(cases, ({ key, type }) => ({ key, type })),
      },
    },
  };
  return { "t.keymap.json": keyMap };
}

function asJsonSchema({ variant: isKeyed, messages, members, cases, discriminator }) {
  const ref = (name) => ({ $ref: `#/$defs/${name}` });
  const typeOf = ({ type, variant }) =>
    ({
      bool: { type: "boolean" },
      int32: { type: "integer" },
      int64: { type: "integer", format: "int64" },
      double: { type: "number" },
      string: { type: "string" },
      any: {},
      constant: { const: variant ? "x" : 1 },
      either: isKeyed
        ? { type: "string" }
        : { anyOf: variant ? [ref("A"), ref("B")] : [{ type: "string" }, { type: "integer" }, ref("A")] },
      tuple: isKeyed
        ? { type: "string" }
        : { type: "array", prefixItems: [{ type: "string" }], items: variant ? false : { type: "integer" } },
    })[type] ?? ref(type);
  const property = (field) => {
    const item = typeOf(field);
    const forms = {
      list: { type: "array", items: item },
      map: { type: "object", additionalProperties: item },
      nullable: { anyOf: [item, { type: "null" }] },
    };
    return { ...(forms[field.form] ?? item), default: defaultOf(field), ...(isKeyed && { "x-key": field.key }) };
  };
  const object = ({ fields, layout }, tag) => ({
    type: "object",
    properties: { ...(tag && { [discriminator]: { const: tag } }), ...byName(fields, property) },
    required: [
      ...(tag ? [discriminator] : []),
      ...fields.filter(({ form }) => form === "required").map(({ name }) => name),
    ],
    ...(!isKeyed && layout === "map" && { additionalProperties: { type: "string" } }),
  });
  const [root, ...others] = messages;
  const branch = ({ name, key, type }) => ({
    ...object(
      messages.find((each) => each.name === type),
      name,
    ),
    ...(isKeyed && { "x-key": key }),
  });
  const $defs = {
    ...byName(others, (message) => object(message)),
    E: { enum: ["NONE", ...members.map(({ name }) => name)] },
    U: { oneOf: cases.map(branch) },
  };
  return {
    "t.schema.json": { $schema: "https://json-schema.org/draft/2020-12/schema", title: "M", ...object(root), $defs },
  };
}
