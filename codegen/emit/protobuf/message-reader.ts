import type { Field, Message } from "../../model/index.js";
import { isNullable, type Layer, markerNumbers, tagOf, wireTypes } from "../../wire/index.js";
import { type Code, call, code, join, local, type Part, propertyKey } from "../code/index.js";
import { objectOf, type Unit } from "../codec/index.js";
import { draftType, fillDefaults, getProperty, isInherited, setProperty } from "../values/index.js";
import { caseOf } from "./action.js";
import { afterRead } from "./conversions.js";
import { fieldCases, fieldLoop, type Target } from "./field-reader.js";
import { readerOf } from "./item.js";
import { passedOverCase } from "./passed-over.js";
import { type FieldPlan, isLazyBytes, messageTag } from "./planner.js";
import { reader, runtime, support, value, variant } from "./wire.js";

export interface ReaderParts {
  /** The parameter for a value that an earlier piece of the message gave. Only a reader that merges has it. */
  earlier: Code;
  body: Part;
}

export function readerInPlace(unit: Unit, message: Message, plans: FieldPlan[], merges: boolean): ReaderParts {
  const fields = new MessageReader(unit, plans, message);
  const draft = draftType(message);
  const start = code`value: ${draft} = ${fields.blank(draft)}`;
  const rest = [fields.statements(), fillDefaults(unit.catalog, message, value), code`return value;`];
  return { earlier: start, body: [!merges && code`const ${start};`, rest] };
}

/** Builds the function that reads a message into `value`, field by field. */
export class MessageReader {
  /** The properties that `value` starts with. */
  readonly #entries: Code[] = [];
  readonly #variables: Code[] = [];
  readonly #cases: Code[] = [];
  readonly #markers = { null: [] as Code[], empty: [] as Code[] };
  readonly #setItems: Code[] = [];
  readonly #endings: Code[] = [];
  /** For each oneof that has a member to be read at the end, the variable for its pieces. */
  readonly #oneofPieces = new Map<string, Code>();
  readonly #unit: Unit;
  /** Whether it is a consumer's, which keeps no unknown data. */
  readonly #isPartial: boolean;
  #needsCast = false;

  /** A box has no `message`. */
  constructor(unit: Unit, plans: FieldPlan[], message?: Message) {
    const passedOver = message && unit.passedOver(message);
    this.#unit = unit;
    this.#isPartial = passedOver !== undefined;
    for (const { field, shape, number } of plans) {
      const isLate = shape.kind === "single" && shape.item.kind === "message" && !shape.item.merges;
      if (field.oneof === undefined || !isLate || this.#oneofPieces.has(field.oneof)) continue;
      this.#oneofPieces.set(field.oneof, this.#piecesVariable(field.oneof, number));
    }
    for (const plan of plans) {
      if (plan.field.oneof === undefined) this.#addField(plan);
      else this.#addMember(plan, plan.field.oneof);
    }
    const isRead = ({ oneof }: Field): boolean =>
      oneof !== undefined && plans.some(({ field }) => field.oneof === oneof);
    for (const member of passedOver?.filter(isRead) ?? []) {
      this.#cases.push(passedOverCase(unit, message as Message, member, this.#oneofPieces.get(member.oneof as string)));
    }
  }

  /** The value before any field is read. */
  blank(type: Code): Code {
    const object = objectOf(this.#entries);
    return this.#needsCast ? code`${object} as unknown as ${type}` : object;
  }

  /** The statements that fill `value` in. */
  statements(): Part {
    const otherwise = this.#isPartial
      ? call(variant("skipField", this.#unit.favoursSpeed), reader)
      : call(runtime("readUnknown"), reader, value);
    const cases = [...this.#cases];
    for (const kind of ["null", "empty"] as const) {
      if (this.#markers[kind].length === 0) continue;
      const marked = code`${join([...this.#markers[kind], otherwise], "\nelse ")};`;
      cases.push(caseOf(tagOf(markerNumbers[kind], wireTypes.varint), [marked]));
    }
    if (this.#setItems.length > 0) {
      const items = code`switch (${runtime("peekSetItem")}(reader)) {\n${this.#setItems}\ndefault: ${otherwise};\n}`;
      cases.push(caseOf(tagOf(1, wireTypes.group), [items]));
    }
    return [this.#variables, fieldLoop(this.#unit, cases, otherwise), this.#endings];
  }

  get #keeper(): Code {
    return this.#isPartial ? code`undefined` : value;
  }

  #piecesVariable(name: string, number: number): Code {
    const variable = local(`${name}Pieces${number}`, number * 2);
    this.#variables.push(code`let ${variable}: ${runtime.type("Pieces")} | undefined;`);
    return variable;
  }

  #addField(plan: FieldPlan): void {
    const { field, number, step, shape, layers, initial, framing } = plan;
    const isOptional = field.presence === "optional";
    const isConverted = !layers.every(isNullable);
    const isLazy = isLazyBytes(plan);
    this.#needsCast ||= isInherited(field.property);
    if (!isOptional) {
      this.#entries.push(
        code`${propertyKey(field.property)}: ${(!isConverted && !isLazy && initial) || code`undefined as never`}`,
      );
    }
    if (number === undefined) return;

    const target: Target = { ...(isConverted ? this.#wireVariable(plan) : propertyTarget(plan)), keeper: this.#keeper };
    if (shape.kind === "single" && shape.item.kind === "message" && (!shape.item.merges || framing === "set-item")) {
      const pieces = this.#piecesVariable(field.property, number);
      target.pieces = pieces;
      const read = call(runtime("readPieces"), reader, pieces, readerOf(shape.item), step);
      this.#endings.push(code`if (${pieces}) ${target.set(read)};`);
      if (framing === "set-item")
        this.#setItems.push(caseOf(number, code`${pieces} = ${runtime("locateSetItem")}(reader, ${pieces})`));
    }
    this.#cases.push(...fieldCases(plan, target));

    const marked = (fallback: Code): Code =>
      code`if (${runtime("takeMarker")}(reader, ${number})) ${target.set(code`${target.get} ?? ${fallback}`)};`;
    if (plan.marksNull) this.#markers.null.push(marked(code`null`));
    if (plan.marksEmpty) this.#markers.empty.push(marked(shape.kind === "list" ? code`[]` : code`{}`));

    if (isLazy && initial) this.#endings.push(code`if (${target.get} === undefined) ${target.set(initial)};`);
    if (!isOptional && !initial)
      this.#endings.push(code`if (${target.get} === undefined) ${call(support("missing"), step)};`);
    if (!isConverted) return;
    const convert = setProperty(value, field.property, converted(layers, target.get, plan));
    this.#endings.push(isOptional ? code`if (${target.get} !== undefined) ${convert};` : code`${convert};`);
  }

  /** A converted field stays in its wire form until the end, so that its converter sees one final value. */
  #wireVariable(plan: FieldPlan): Place {
    const { field, number, core, initial, layers } = plan;
    const get = local(`${field.property}Wire${number}`, number * 2 + 1);
    const type = join(
      [this.#unit.typeOf(core), layers.some(isNullable) && code`null`, !initial && code`undefined`],
      " | ",
    );
    this.#variables.push(code`let ${get}: ${type}${initial && code` = ${initial}`};`);
    return targetOf(
      plan,
      get,
      (wire) => code`${get} = ${wire}`,
      (empty) => code`(${get} ??= ${empty})`,
    );
  }

  #addMember(plan: FieldPlan, oneof: string): void {
    const { field, shape, step } = plan;
    this.#needsCast ||= isInherited(oneof);
    const get = getProperty(value, oneof);
    const set = (read: Code): Code => setProperty(value, oneof, code`{ case: ${field.property}, value: ${read} }`);
    const pieces = this.#oneofPieces.get(oneof);
    const earlier = shape.kind === "raw" ? code`undefined` : call(runtime("caseValue"), get, field.property);
    const reset = pieces && code`${pieces} = undefined`;
    const target: Target = { get, set, earlier, collection: () => get, keeper: this.#keeper, pieces, reset };
    this.#cases.push(...fieldCases(plan, target));
    if (!pieces || shape.item.kind !== "message") return;
    const read = call(runtime("readPieces"), reader, pieces, readerOf(shape.item), step);
    this.#endings.push(code`if (${pieces}?.tag === ${messageTag(plan)}) ${set(read)};`);
  }
}

type Place = Omit<Target, "keeper">;

function propertyTarget(plan: FieldPlan): Place {
  const { property } = plan.field;
  const get = getProperty(value, property);
  const set = (read: Code): Code => setProperty(value, property, read);
  const target = targetOf(plan, get, set, (empty) =>
    isInherited(property) ? code`(${set(code`${get} ?? ${empty}`)}, ${get} ?? ${empty})` : code`(${get} ??= ${empty})`,
  );
  return plan.layers.length === 0 && !isInherited(property) ? { ...target, plainName: plan.step } : target;
}

function targetOf({ layers, initial }: FieldPlan, get: Code, set: Target["set"], made: Target["collection"]): Place {
  const nullable = layers.some(isNullable);
  return {
    get,
    set,
    earlier: nullable ? code`(${get} ?? undefined)` : get,
    collection: initial && !nullable ? () => get : made,
  };
}

function converted([layer, ...inner]: Layer[], wire: Code, plan: FieldPlan): Code {
  if (!layer) return wire;
  const rest = converted(inner, wire, plan);
  if (layer.kind !== "nullable") return afterRead(layer, rest, plan.step);
  return inner.every(isNullable) ? rest : code`${wire} === null ? null : ${rest}`;
}
