import {
  type Declaration,
  type Enum,
  type Field,
  isStringEnum,
  type Message,
  reference,
  type Service,
  type Type,
  type Union,
} from "../../../model/index.js";
import { boxField, peel, wireFormats } from "../../../wire/index.js";
import { propertiesOf } from "../../values/index.js";
import { FieldWriter, type FileContext } from "./fields.js";
import { type Definition, qualified } from "./symbols.js";
import { block, comment, paragraphs, reservations, withOptions } from "./text.js";

export function writeDefinition(context: FileContext, definition: Definition): string[] {
  const { declaration, name, fullName, nested } = definition;
  if (declaration?.kind === "enum" && !isStringEnum(declaration)) return writeEnum(context, declaration, definition);
  const fields = new FieldWriter(context, fullName);
  const body = declaration ? bodyOf(context, declaration, fullName, fields) : [];
  const option = declaration?.deprecated ? ["option deprecated = true;"] : [];
  const inner = nested.map((one) => writeDefinition(context, one));
  return [
    ...comment(declaration ?? {}),
    ...block(`message ${name}`, paragraphs([option, body, ...inner, ...fields.boxes])),
  ];
}

function bodyOf(context: FileContext, declaration: Declaration, scope: string, fields: FieldWriter): string[] {
  if (declaration.kind === "message") return messageBody(context, declaration, scope, fields);
  if (declaration.kind === "union") return unionBody(context, declaration, scope, fields);
  const type: Type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
  return fields.write(boxField(type, declaration.position));
}

function messageBody(
  { symbols, isEdition }: FileContext,
  message: Message,
  scope: string,
  fields: FieldWriter,
): string[] {
  // A constant without a number does not travel.
  const numbered = message.fields.filter(({ number }) => number !== undefined);
  const lines = propertiesOf(message, numbered).flatMap((property) => {
    if (!property.oneof) return fields.write(property.field);
    const name = symbols.claim(scope, property.oneof.name);
    return [
      ...comment(property.oneof),
      ...block(
        `oneof ${name}`,
        property.fields.flatMap((field) => fields.write(field)),
      ),
    ];
  });
  const { numbers = [], names = [] } = message.reserved ?? {};
  return [
    ...lines,
    ...reservations(
      numbers,
      names.filter((name) => !symbols.has(scope, name)),
      isEdition,
    ),
  ];
}

function unionBody({ symbols }: FileContext, union: Union, scope: string, fields: FieldWriter): string[] {
  if (union.cases.length === 0) return [];
  const oneof = symbols.claim(scope, union.discriminator);
  const members = union.cases.map((unionCase): Field => {
    const { tag, message, key: _, ...described } = unionCase;
    const name = String(tag);
    const number = wireFormats.protobuf.caseLabel(union, unionCase) as number;
    return {
      ...described,
      name,
      property: name,
      jsonName: name,
      type: reference(message),
      presence: "optional",
      oneof,
      number,
    };
  });
  return block(
    `oneof ${oneof}`,
    members.flatMap((member) => fields.write(member)),
  );
}

function writeEnum(context: FileContext, declaration: Enum, { name, fullName }: Definition): string[] {
  const { symbols, isEdition } = context;
  const { values, closed, reserved } = declaration;
  const members = symbols.members.get(declaration.id) ?? [];
  const added = members.length - values.length;
  const entries = members.map((member, index) => ({ ...values[index - added], ...member }));
  // An open enum must start with its zero.
  if (!closed) entries.sort((left, right) => Number(right.value === 0) - Number(left.value === 0));
  const isUnused = ([first, last]: [number, number]): boolean =>
    !members.some(({ value }) => value >= first && value <= last);
  const freeNames = (reserved?.names ?? []).filter((one) => !members.some((member) => member.name === one));
  const lines = [
    ...(closed ? ["option features.enum_type = CLOSED;"] : []),
    ...(new Set(values.map(({ value }) => value)).size < values.length ? ["option allow_alias = true;"] : []),
    ...entries.flatMap((entry) => [
      ...comment(entry),
      withOptions(`${entry.name} = ${entry.value}`, [entry.deprecated && "deprecated = true"]),
    ]),
    ...reservations(reserved?.numbers.filter(isUnused) ?? [], freeNames, isEdition),
  ];
  const definition = [...comment(declaration), ...block(`enum ${name}`, lines)];
  if (!declaration.document) return definition;
  const scope = fullName.slice(0, -name.length - 1);
  const box = symbols.claim(scope, `${name}Box`);
  const field = new FieldWriter(context, qualified(scope, box)).write(
    boxField(reference(declaration.id), declaration.position),
  );
  return paragraphs([definition, ["// A payload is always a message.", ...block(`message ${box}`, field)]]);
}

export function writeService({ catalog, references }: FileContext, service: Service): string[] {
  const typeOf = (id: string, isStream: boolean): string => {
    const name = references.single(peel(catalog, reference(id)).core);
    // Inside a service, a method hides the type that shares its name.
    const isHidden = service.methods.some((method) => method.name === name.split(".")[0]);
    return `${isStream ? "stream " : ""}${isHidden ? `.${id}` : name}`;
  };
  const methods = service.methods.flatMap((method) => [
    ...comment(method),
    `rpc ${method.name}(${typeOf(method.input, method.clientStreaming)}) returns (${typeOf(method.output, method.serverStreaming)});`,
  ]);
  return [...comment(service), ...block(`service ${service.fullName.split(".").at(-1)}`, methods)];
}
