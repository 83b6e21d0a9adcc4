import type { Message } from "../../model/index.js";
import { type Code, call, code, join, local, type Part, propertyKey } from "../code/index.js";
import { getProperty, isInherited, setProperty, support } from "../values/index.js";
import { caseOf, fieldCases, messageTag, type Target } from "./field-reader.js";
import { readerOf } from "./item.js";
import { afterRead, isNullable, type Layer } from "./layers.js";
import type { FieldPlan } from "./planner.js";
import { markerTags, protobuf, reader, runtime, tagOf, value, wireTypes } from "./wire.js";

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
  readonly #isMessageSet: boolean;
  #needsCast = false;

  constructor(plans: FieldPlan[], { messageSet }: Pick<Message, "messageSet">) {
    this.#isMessageSet = messageSet === true;
    for (const { field, shape, number } of plans) {
      const isLate = shape.kind === "single" && shape.item.kind === "message" && !shape.item.merges;
      if (field.oneof === undefined || !isLate || this.#oneofPieces.has(field.oneof)) continue;
      this.#oneofPieces.set(field.oneof, this.#piecesVariable(field.oneof, number));
    }
    for (const plan of plans) {
      if (plan.field.oneof === undefined) this.#addField(plan);
      else this.#addMember(plan, plan.field.oneof);
    }
  }

  /** The value before any field is read. */
  blank(type: Code): Code {
    const oneLine = join(this.#entries, ", ");
    const object =
      this.#entries.length === 0
        ? code`{}`
        : this.#entries.length < 4
          ? code`{ ${oneLine} }`
          : code`{\n${join(this.#entries, ",\n")},\n}`;
    return this.#needsCast ? code`${object} as unknown as ${type}` : object;
  }

  /** The statements that fill `value` in. */
  statements(): Part {
    const otherwise = code`${runtime("readUnknown")}(reader, value)`;
    const cases = [...this.#cases];
    for (const kind of ["null", "empty"] as const) {
      if (this.#markers[kind].length === 0) continue;
      cases.push(code`case ${markerTags[kind]}:\n${join([...this.#markers[kind], otherwise], "\nelse ")};\nbreak;`);
    }
    if (this.#setItems.length > 0) {
      const items = code`switch (${runtime("peekSetItem")}(reader)) {\n${this.#setItems}\ndefault: ${otherwise};\n}`;
      cases.push(code`case ${tagOf(1, wireTypes.group)}:\n${items}\nbreak;`);
    }
    const next = code`while (${runtime("nextField")}(reader))`;
    const loop =
      cases.length === 0
        ? code`${next} ${otherwise};`
        : code`${next} {\nswitch (reader.tag) {\n${cases}\ndefault: ${otherwise};\n}\n}`;
    return [this.#variables, loop, this.#endings];
  }

  #piecesVariable(name: string, number: number): Code {
    const variable = local(`${name}Pieces${number}`, number * 2);
    this.#variables.push(code`let ${variable}: ${protobuf.runtimeType("Pieces")} | undefined;`);
    return variable;
  }

  #addField(plan: FieldPlan): void {
    const { field, number, step, shape, layers, initial } = plan;
    const isOptional = field.presence === "optional";
    const isConverted = !layers.every(isNullable);
    this.#needsCast ||= isInherited(field.property);
    if (!isOptional) {
      this.#entries.push(
        code`${propertyKey(field.property)}: ${(!isConverted && initial) || code`undefined as never`}`,
      );
    }
    if (number === undefined) return;

    const target = isConverted ? this.#wireVariable(plan) : propertyTarget(plan);
    if (shape.kind === "single" && shape.item.kind === "message" && (!shape.item.merges || this.#isMessageSet)) {
      const pieces = this.#piecesVariable(field.property, number);
      target.pieces = pieces;
      const read = call(runtime("readPieces"), reader, pieces, readerOf(shape.item), step);
      this.#endings.push(code`if (${pieces}) ${target.set(read)};`);
      if (this.#isMessageSet)
        this.#setItems.push(caseOf(number, code`${pieces} = ${runtime("locateSetItem")}(reader, ${pieces})`));
    }
    this.#cases.push(...fieldCases(plan, target));

    const marked = (fallback: Code): Code =>
      code`if (${runtime("takeMarker")}(reader, ${number})) ${target.set(code`${target.get} ?? ${fallback}`)};`;
    if (plan.marksNull) this.#markers.null.push(marked(code`null`));
    if (plan.marksEmpty) this.#markers.empty.push(marked(shape.kind === "list" ? code`[]` : code`{}`));

    if (!isOptional && !initial)
      this.#endings.push(code`if (${target.get} === undefined) ${call(support("missing"), step)};`);
    if (!isConverted) return;
    const convert = setProperty(value, field.property, converted(layers, target.get, plan));
    this.#endings.push(isOptional ? code`if (${target.get} !== undefined) ${convert};` : code`${convert};`);
  }

  /** A converted field stays in its wire form until the end, so that its converter sees one final value. */
  #wireVariable(plan: FieldPlan): Target {
    const { field, number, coreType, initial, layers } = plan;
    const get = local(`${field.property}Wire${number}`, number * 2 + 1);
    const type = join([coreType, layers.some(isNullable) && code`null`, !initial && code`undefined`], " | ");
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
    const setAndReset = (read: Code): Code => join([set(read), reset], "; ");
    const target: Target = {
      get,
      set: shape.kind === "raw" ? setAndReset : set,
      earlier,
      collection: () => get,
      pieces,
      reset,
    };
    this.#cases.push(...fieldCases(plan, target));
    if (!pieces || shape.item.kind !== "message") return;
    const read = call(runtime("readPieces"), reader, pieces, readerOf(shape.item), step);
    this.#endings.push(code`if (${pieces}?.tag === ${messageTag(plan)}) ${set(read)};`);
  }
}

function propertyTarget(plan: FieldPlan): Target {
  const { property } = plan.field;
  const get = getProperty(value, property);
  const set = (read: Code): Code => setProperty(value, property, read);
  const target = targetOf(plan, get, set, (empty) =>
    isInherited(property) ? code`(${set(code`${get} ?? ${empty}`)}, ${get} ?? ${empty})` : code`(${get} ??= ${empty})`,
  );
  return plan.layers.length === 0 && !isInherited(property) ? { ...target, plainName: plan.step } : target;
}

function targetOf({ layers, initial }: FieldPlan, get: Code, set: Target["set"], made: Target["collection"]): Target {
  const nullable = layers.some(isNullable);
  return {
    get,
    set,
    earlier: nullable ? code`${get} ?? undefined` : get,
    collection: initial && !nullable ? () => get : made,
  };
}

function converted([layer, ...inner]: Layer[], wire: Code, plan: FieldPlan): Code {
  if (!layer) return wire;
  const rest = converted(inner, wire, plan);
  if (layer.kind !== "nullable") return afterRead(layer, rest, plan.step);
  return inner.every(isNullable) ? rest : code`${wire} === null ? null : ${rest}`;
}
