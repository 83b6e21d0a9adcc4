import {
  type Catalog,
  capitalize,
  type Field,
  isStringEnum,
  pascalCase,
  scalars,
  type Type,
} from "../../../model/index.js";
import { boxField, isNullable, peel, wireFormats, wireTypeOf, wireTypes } from "../../../wire/index.js";
import type { References } from "./references.js";
import type { Symbols } from "./symbols.js";
import { block, comment, defaultConstant, defaultJsonName, paragraphs, quoted, withOptions } from "./text.js";

const { protobuf } = wireFormats;

const checkNotes = { Uuid: "A UUID in lower case.", Decimal: 'A decimal such as "1.50".', Finite: undefined };

/** What all the messages of one file share. */
export interface FileContext {
  catalog: Catalog;
  symbols: Symbols;
  references: References;
  /** It is written in edition 2023, as proto3 cannot say all of it. */
  isEdition: boolean;
}

/** Writes the fields of one message, and the boxes that they need. */
export class FieldWriter {
  readonly boxes: string[][] = [];
  readonly #context: FileContext;
  readonly #scope: string;
  readonly #defaultJsonNames = new Set<string>();
  readonly #jsonNames = new Set<string>();

  constructor(context: FileContext, scope: string) {
    this.#context = context;
    this.#scope = scope;
  }

  write(field: Field): string[] {
    const { catalog, symbols, isEdition } = this.#context;
    const { layers, core } = field.oneof === undefined ? peel(catalog, field.type) : { layers: [], core: field.type };
    const nullable = layers.some(isNullable);
    const name = this.#claimName(field, core.kind === "map");
    const memberName = (id: string, value: number): string | undefined =>
      symbols.members.get(id)?.find((member) => member.value === value)?.name;
    const constant = isEdition ? defaultConstant(catalog, field, memberName) : undefined;
    const [type, option] = this.#typeOf(field, core, nullable);
    const options = [
      option,
      field.delimited && "features.message_encoding = DELIMITED",
      constant !== undefined && `default = ${constant}`,
      this.#jsonNameOption(field, name),
      field.deprecated && "deprecated = true",
      field.redacted && "debug_redact = true",
    ];
    const notes = [
      field.presence === "required" && !nullable && !option && !/^(list|map)$/.test(core.kind) && "Required.",
      nullable && field.presence !== "optional" && "Null when it is missing.",
      constant === undefined && field.default !== undefined && `Default: ${JSON.stringify(field.default)}.`,
      this.#valuesNote(core),
    ];
    return [...comment(field, ...notes), withOptions(`${type} ${name} = ${field.number}`, options)];
  }

  /** The type with its label, and the option that completes it. */
  #typeOf(field: Field, core: Type, nullable: boolean): [type: string, option?: string | false] {
    const { catalog, references, isEdition } = this.#context;
    if (core.kind === "map") return [`map<${references.single(core.key)}, ${this.#item(core.value, field)}>`];
    if (core.kind === "list") {
      const isExpanded = !field.packed && wireTypeOf(catalog, core.item) !== wireTypes.delimited;
      const expanded = isEdition ? "features.repeated_field_encoding = EXPANDED" : "packed = false";
      return [`repeated ${this.#item(core.item, field)}`, isExpanded && expanded];
    }
    const type = this.#item(core, field);
    if (field.oneof !== undefined) return [type];
    if (isEdition && field.presence === "required" && !nullable)
      return [type, "features.field_presence = LEGACY_REQUIRED"];
    if (this.#isMessage(core)) return [type];
    const declaration = catalog.declarationOf(core);
    // An enum with no zero reads as its first value when it is missing, so a zero must be written.
    const lacksZero = declaration?.kind === "enum" && !declaration.values.some(({ value }) => value === 0);
    const isClosed = declaration?.kind === "enum" && declaration.closed;
    const isImplicit = field.presence === "implicit" && !nullable && !lacksZero && !isClosed;
    if (isEdition) return [type, isImplicit && "features.field_presence = IMPLICIT"];
    return [isImplicit ? type : `optional ${type}`];
  }

  #item(type: Type, field: Field): string {
    const { catalog, references, symbols } = this.#context;
    if (!protobuf.isBoxed(catalog, type)) return references.single(peel(catalog, type).core);
    if (type.kind === "reference") return references.declared(type.id);
    const name = symbols.claim(this.#scope, field.name === "value" ? "ItemBox" : `${pascalCase(field.name)}Box`);
    const inner = new FieldWriter(this.#context, `${this.#scope}.${name}`);
    const lines = inner.write(boxField(type, field.position));
    this.boxes.push(block(`message ${name}`, paragraphs([lines, ...inner.boxes])));
    return name;
  }

  #isMessage(type: Type): boolean {
    const { catalog } = this.#context;
    if (protobuf.isBoxed(catalog, type)) return true;
    const { core } = peel(catalog, type);
    if (core.kind === "scalar") return protobuf.form(core) === "message";
    return core.kind === "literal" ? core.value === null : catalog.declarationOf(core)?.kind !== "enum";
  }

  #valuesNote(core: Type): string | undefined {
    if (core.kind === "literal") return `Always ${JSON.stringify(core.value)}.`;
    const check = core.kind === "scalar" && scalars[core.name].check;
    if (check) return checkNotes[check];
    const declaration = this.#context.catalog.declarationOf(core);
    if (declaration?.kind !== "enum" || !isStringEnum(declaration)) return undefined;
    return `One of ${declaration.values.map(({ value }) => JSON.stringify(value)).join(", ")}.`;
  }

  /** Two fields may not come to one default JSON name, and a map also takes the name of its entry. */
  #claimName(field: Field, isMap: boolean): string {
    const { symbols } = this.#context;
    const entryOf = (name: string): string => `${capitalize(defaultJsonName(name))}Entry`;
    const isFree = (name: string): boolean =>
      !this.#defaultJsonNames.has(defaultJsonName(name)) && !(isMap && symbols.has(this.#scope, entryOf(name)));
    const name = symbols.claim(this.#scope, field.name, isFree);
    if (isMap) symbols.claim(this.#scope, entryOf(name));
    this.#defaultJsonNames.add(defaultJsonName(name));
    return name;
  }

  #jsonNameOption({ jsonName }: Field, name: string): string | undefined {
    const isUsable = !/^\[.*\]$|\0/s.test(jsonName) && !this.#jsonNames.has(jsonName);
    const chosen = isUsable ? jsonName : defaultJsonName(name);
    this.#jsonNames.add(chosen);
    return chosen === defaultJsonName(name) ? undefined : `json_name = ${quoted(chosen)}`;
  }
}
