import type { Diagnostics, Position } from "../../../model/index.js";
import { enumOf, hasPresence, isDelimited, isMessageSet, isRequired, keyOf, messageOf } from "../facts.js";
import { findNamed } from "../nodes.js";
import type {
  Constant,
  FieldNode,
  Literal,
  LiteralEntry,
  MessageNode,
  Node,
  OptionName,
  OptionStatement,
  Setting,
  Settings,
} from "../tree.js";
import { constantValue, type Dialect, describeFitting, showConstant } from "./constants.js";
import { supportProblem } from "./option-support.js";
import type { Resolver } from "./resolver.js";

/** Checks the options of one node against the messages that define them, and stores their values in its settings. */
export class OptionInterpreter {
  readonly #owner: Node;
  readonly #resolver: Resolver;
  readonly #diagnostics: Diagnostics;

  constructor(owner: Node, resolver: Resolver, diagnostics: Diagnostics) {
    this.#owner = owner;
    this.#resolver = resolver;
    this.#diagnostics = diagnostics;
  }

  interpret({ path, value, position }: OptionStatement, optionsMessage: MessageNode): void {
    this.#owner.settings ??= new Map();
    let settings = this.#owner.settings;
    let message = optionsMessage;
    for (const [index, name] of path.entries()) {
      const field = name.bracketed ? this.#extension(name, message, scopeOf(this.#owner)) : this.#field(name, message);
      if (!field || !this.#isSupported(field, name.position)) return;
      // Between statements, the last member of a oneof wins.
      for (const rival of field.oneof?.fields ?? []) if (rival !== field) settings.delete(rival.name);
      if (index === path.length - 1) {
        if (field.label !== "repeated" && settings.has(keyOf(field))) this.#reportRepeat(position, field);
        else this.#store(settings, field, value, "option");
        return;
      }
      const inner = messageOf(field);
      if (!inner || field.label === "repeated") {
        const [kind, remedy] = inner
          ? ["repeated", "Set each item whole, in braces."]
          : ["not a message", "Set it whole."];
        this.#diagnostics.error(name.position, `"${name.text}" is ${kind}, so no dot can follow it.`, remedy);
        return;
      }
      if (!settings.has(keyOf(field))) settings.set(keyOf(field), [new Map()]);
      settings = settings.get(keyOf(field))?.[0] as Settings;
      message = inner;
    }
  }

  #field({ text, position }: OptionName, message: MessageNode): FieldNode | undefined {
    const field = findNamed(message.fields, text);
    if (field && field.name !== "uninterpreted_option") return field;
    const isStandard = /^google\.protobuf\.\w+Options$/.test(message.fullName);
    const names = message.fields.map(({ name }) => name).filter((name) => name !== "uninterpreted_option");
    const remedy = `Use one of ${names.join(", ")}${isStandard ? ", or put a custom option in parentheses" : ""}.`;
    this.#diagnostics.error(position, `"${text}" is not a field of ${message.fullName}.`, remedy);
    return undefined;
  }

  #extension({ text, position }: OptionName, message: MessageNode, scope: string): FieldNode | undefined {
    const field = this.#resolver.resolve({ name: text, position }, scope, "option");
    const holder = field?.extendee ? field.extendee.target : field?.parent;
    if (!field || !holder) return undefined;
    if (holder.fullName === message.fullName) return field;
    const problem = `"${text}" belongs to ${holder.fullName}, not to ${message.fullName}.`;
    this.#diagnostics.error(position, problem, "Move the option to the kind of element that it is for.");
    return undefined;
  }

  #isSupported(used: Parameters<typeof supportProblem>[0], position: Position): boolean {
    const problem = supportProblem(used, this.#owner);
    if (problem) this.#diagnostics.error(position, ...problem);
    return !problem;
  }

  #store(settings: Settings, field: FieldNode, written: Constant | Literal, dialect: Dialect): void {
    const value = this.#value(written, field, dialect);
    if (value === undefined || (dialect === "literal" && isUnset(value, field))) return;
    const earlier = field.label === "repeated" ? settings.get(keyOf(field)) : undefined;
    if (earlier) earlier.push(value);
    else settings.set(keyOf(field), [value]);
  }

  #value(written: Constant | Literal, field: FieldNode, dialect: Dialect): Setting | undefined {
    if (typeof field.type === "object" && !field.type.target) return undefined;
    const message = messageOf(field);
    if (message && written.kind === "literal") return this.#literal(written, message);
    const value = written.kind === "literal" ? undefined : constantValue(written, field, dialect);
    if (value === undefined) {
      const problem = `${written.kind === "literal" ? "A message" : showConstant(written)} does not fit "${field.name}".`;
      this.#diagnostics.error(written.position, problem, `Write ${describeFitting(field)}.`);
    }
    const member = typeof value === "string" && findNamed(enumOf(field)?.values ?? [], value);
    return member && !this.#isSupported(member, written.position) ? undefined : value;
  }

  #literal({ entries, position }: Literal, message: MessageNode): Settings {
    const settings: Settings = new Map();
    for (const entry of entries) {
      const { text, bracketed } = entry.name;
      if (bracketed && message.fullName === "google.protobuf.Any") this.#packedAny(entry, settings);
      else if (findNamed(message.reserved.names, text)) this.#skipReserved(entry);
      else this.#entry(entry, message, settings);
    }
    for (const { name } of message.fields.filter((field) => isRequired(field) && !settings.has(field.name))) {
      this.#diagnostics.error(position, `This ${message.name} lacks its required field "${name}".`, "Set it.");
    }
    return settings;
  }

  #entry({ name, colon, list, values }: LiteralEntry, message: MessageNode, settings: Settings): void {
    const field = this.#entryField(name, message);
    if (!field || !this.#isSupported(field, name.position)) return;
    const rival = field.oneof?.fields.find((other) => other !== field && settings.has(other.name));
    if (!colon && !messageOf(field)) {
      this.#diagnostics.error(name.position, `Expected ":" after "${name.text}".`, "Only a message may go without.");
    } else if (list && field.label !== "repeated") {
      this.#diagnostics.error(name.position, `"${name.text}" is not repeated.`, "Give it one value, not a list.");
    } else if (field.label !== "repeated" && settings.has(keyOf(field))) {
      this.#reportRepeat(name.position, field);
    } else if (rival) {
      this.#diagnostics.error(name.position, `"${name.text}" and "${rival.name}" are in one oneof.`, "Set only one.");
    } else {
      for (const value of values) this.#store(settings, field, value, "literal");
    }
  }

  /** The value of a reserved name is ignored, but must still be well formed. */
  #skipReserved({ name, colon, list, values }: LiteralEntry): void {
    const isMalformed = (value: Constant | Literal) =>
      value.kind === "identifier" && value.negative && !/^(inf|infinity|nan)$/i.test(value.text);
    if (colon ? values.some(isMalformed) : list || values[0]?.kind !== "literal") {
      this.#diagnostics.error(
        name.position,
        `The value of "${name.text}" is malformed.`,
        "Remove it, as it is reserved.",
      );
    }
    for (const value of values)
      if (value.kind === "literal") for (const entry of value.entries) this.#skipReserved(entry);
  }

  #entryField(name: OptionName, message: MessageNode): FieldNode | undefined {
    if (!name.bracketed) {
      // A group also goes by the name of its message.
      const group = findNamed(message.fields, name.text.toLowerCase());
      return group && isDelimited(group) && messageOf(group)?.name === name.text ? group : this.#field(name, message);
    }
    const scope = scopeOf(message);
    const item = isMessageSet(message) ? this.#resolver.find(name.text, scope, "option") : undefined;
    const itemField = item?.kind === "message" && item.extensions.find((field) => messageOf(field) === item);
    return itemField || this.#extension(name, message, scope);
  }

  #packedAny({ name, list, values: [value] }: LiteralEntry, settings: Settings): void {
    const typeName = /^type\.google(?:apis|prod)\.com\/([\w.]+)$/.exec(name.text)?.[1];
    const message = typeName ? this.#resolver.find(`.${typeName}`, "", "option") : undefined;
    if (message?.kind !== "message" || list || value?.kind !== "literal" || settings.size > 0) {
      const remedy = "Write [type.googleapis.com/full.Name] { ... } once, and import the file of that message.";
      this.#diagnostics.error(name.position, `"${name.text}" cannot fill this Any.`, remedy);
      return;
    }
    const packed = this.#literal(value, message);
    settings.set("type_url", [name.text]);
    if (packed.size > 0) settings.set("value", [packed]);
  }

  #reportRepeat(position: Position, { name }: FieldNode): void {
    this.#diagnostics.error(position, `The option "${name}" is already set.`, "Remove one of them.");
  }
}

/** Names in a node's options are looked up from the scope around it. */
function scopeOf({ kind, fullName }: Node): string {
  return kind === "file" ? fullName : fullName.slice(0, Math.max(fullName.lastIndexOf("."), 0));
}

/** Without presence, a zero cannot be told from a field that was never set. */
function isUnset(value: Setting, field: FieldNode): boolean {
  if (field.label === "repeated" || hasPresence(field)) return false;
  return [false, 0, 0n, "", enumOf(field)?.values[0]?.name].some((zero) => Object.is(zero, value));
}
