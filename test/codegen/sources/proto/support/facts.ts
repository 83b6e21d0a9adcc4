import { createFileRegistry, fromBinary, ScalarType } from "@bufbuild/protobuf";
import { FeatureSet_FieldPresence, FileDescriptorSetSchema } from "@bufbuild/protobuf/wkt";

// One line for each fact that decides bytes or values, from our model and from protoc's descriptors. protobuf-es
// resolves the features of the latter, so neither side of a comparison shares code with the other.

const line = (name, facts) =>
  `${name} ${JSON.stringify(Object.fromEntries(Object.entries(facts).filter(([, fact]) => fact !== false)))}`;

export function modelFacts({ declarations, services }, isWanted = () => true) {
  const typeName = (type) => {
    if (type.kind === "list") return `${typeName(type.item)}[]`;
    if (type.kind === "map") return `map<${typeName(type.key)}, ${typeName(type.value)}>`;
    return type.name === "timestamp" ? "google.protobuf.Timestamp" : (type.name ?? type.id);
  };
  const lines = declarations
    .filter(({ id }) => isWanted(id))
    .flatMap(({ kind, id, values, closed, fields = [], oneofs }) => [
      line(id, kind === "enum" ? { closed, values: values.map(({ name, value }) => [name, value]) } : {}),
      ...fields
        .filter(({ extension, name }) => !extension || isWanted(name.slice(1, -1)))
        .map((field) =>
          line(`${id}.${field.name}`, {
            number: field.number,
            type: typeName(field.type),
            presence: field.type.kind !== "list" && field.type.kind !== "map" && field.presence,
            oneof: oneofs.find(({ property }) => property === field.oneof)?.name,
            packed: field.packed,
            delimited: field.delimited,
            jsonName: field.jsonName,
            default: field.default,
          }),
        ),
    ]);
  const methods = services.flatMap(({ fullName, methods }) =>
    methods.map(({ name, input, output, clientStreaming, serverStreaming }) =>
      line(`${fullName}.${name}`, { input, output, clientStreaming, serverStreaming }),
    ),
  );
  return [...lines, ...methods].sort();
}

/** The facts of the set, and a test for the full names that it declares. */
export function descriptorFacts(bytes, entries, isWantedFile = () => true) {
  const all = [...createFileRegistry(fromBinary(FileDescriptorSetSchema, bytes))];
  const types = all.filter(({ file }) => isWantedFile(file.proto.name));
  const names = new Set(types.map(({ typeName }) => typeName));
  const lines = types.flatMap((type) => {
    const { kind, typeName } = type;
    if (kind === "service") return entries.includes(type.file.proto.name) ? type.methods.map(methodFacts) : [];
    if (kind === "extension") return names.has(type.extendee.typeName) ? fieldFacts(type) : [];
    if (kind === "enum") {
      return line(typeName, { closed: !type.open, values: type.values.map(({ name, number }) => [name, number]) });
    }
    const isScalar = type.file.name === "google/protobuf/timestamp";
    return [line(typeName, {}), ...(isScalar ? [] : type.fields.map(fieldFacts))];
  });
  return { lines: lines.sort(), declares: (name) => names.has(name) };
}

function methodFacts({ parent, name, input, output, proto: { clientStreaming, serverStreaming } }) {
  const facts = { input: input.typeName, output: output.typeName, clientStreaming, serverStreaming };
  return line(`${parent.typeName}.${name}`, facts);
}

const presences = {
  [FeatureSet_FieldPresence.EXPLICIT]: "optional",
  [FeatureSet_FieldPresence.IMPLICIT]: "implicit",
  [FeatureSet_FieldPresence.LEGACY_REQUIRED]: "required",
};

function fieldFacts(field) {
  const { fieldKind, extendee } = field;
  const scalarName = (scalar) => ScalarType[scalar].toLowerCase();
  const item = (field.message ?? field.enum)?.typeName ?? scalarName(field.scalar);
  const type = fieldKind === "map" ? `map<${scalarName(field.mapKey)}, ${item}>` : item;
  return line(extendee ? `${extendee.typeName}.[${field.typeName}]` : `${field.parent.typeName}.${field.name}`, {
    number: field.number,
    type: fieldKind === "list" ? `${type}[]` : type,
    presence: fieldKind !== "list" && fieldKind !== "map" && presences[field.presence],
    oneof: field.oneof?.name,
    packed: field.packed,
    delimited: field.delimitedEncoding,
    jsonName: field.jsonName,
    default: storedDefault(field),
  });
}

function storedDefault(field) {
  const value = field.getDefaultValue?.();
  if (value instanceof Uint8Array) return btoa(unescapeBytes(field.proto.defaultValue));
  if (typeof value !== "number") return typeof value === "bigint" ? String(value) : value;
  const number = field.scalar === ScalarType.FLOAT ? Math.fround(value) : value;
  return Object.is(number, -0) ? "-0" : Number.isFinite(number) ? number : String(number);
}

/** protobuf-es drops escaped quotes from a bytes default. */
function unescapeBytes(text) {
  const named = { n: "\n", r: "\r", t: "\t" };
  return text.replace(/\\(?:(\d{3})|(.))/g, (_, octal, letter) =>
    octal ? String.fromCharCode(Number.parseInt(octal, 8)) : (named[letter] ?? letter),
  );
}

/** The lines that only one side has. */
export function differences(model, bytes, entries, isWantedFile) {
  const { lines, declares } = descriptorFacts(bytes, entries, isWantedFile);
  const [ours, theirs] = [new Set(modelFacts(model, declares)), new Set(lines)];
  return [
    ...[...theirs].filter((fact) => !ours.has(fact)).map((fact) => `protoc:   ${fact}`),
    ...[...ours].filter((fact) => !theirs.has(fact)).map((fact) => `everwire: ${fact}`),
  ];
}
