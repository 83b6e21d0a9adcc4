import { type Declaration, type Field, isIdentifier, type Message, reference } from "../../../codegen/model/index.js";
import type { Subject } from "../../report.js";
import { branchesOf } from "../../values/branches.js";
import { extraFor } from "../../values/fields.js";
import { itemType, type Shape, type Shapes } from "../../values/shapes.js";

// A path in a report stands for many records, and holds nothing of them: `Order.items[].rates[*]`.

export const anyItem = "[]";
export const anyKey = "[*]";

export interface Place {
  path: string;
  /** The full names of the innermost field on the path, and of the type that it ends in. */
  names: string[];
  /** The innermost field, as a finding names it. */
  field: Subject | undefined;
}

export function nameStep(name: string): string {
  return isIdentifier(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

/** Whether a key that no schema declares is fit to print. An id, a date or an address is data. */
export function looksLikeName(key: string): boolean {
  return /^[@$_]*\p{L}[\p{L}\d_-]{0,63}$/u.test(key) && !/\d{3}|-\d|\d\p{L}+\d+\p{L}+\d/u.test(key);
}

/** The place of the steps `exact`, such as `.items[2].rates.EUR`, in a value of `root`. It ends where the schema does. */
export function placeOf(shapes: Shapes, root: Declaration, exact: string): Place {
  let path = root.name;
  let fieldName: string[] = [];
  let field: Subject | undefined;
  let here = opened(shapes, shapes.shape(reference(root.id)));
  for (const [, plain, quoted, index] of exact.matchAll(/\.([^.[]+)|\[("(?:[^"\\]|\\.)*")\]|\[(\d*|\*)\]/gy)) {
    const name: string | undefined = plain ?? (quoted === undefined ? undefined : parseName(quoted));
    const members = here.flatMap((shape) => (shape.kind === "message" ? fieldsNamed(shape, name) : []));
    const [first] = members;
    if (first) {
      path += nameStep(first.field.name);
      field = {
        type: first.message.fullName,
        field: `${first.message.fullName}.${first.field.name}`,
        position: first.field.position,
      };
      fieldName = members.map(({ message, field }) => `${message.fullName}.${field.name}`);
      here = members.flatMap(({ field }) => opened(shapes, shapes.shape(field.type)));
      continue;
    }
    if (here.some((shape) => shape.kind === "message" && shape.oneofs.some(({ property }) => property === name)))
      continue;
    const inner = here.flatMap((shape) => {
      if (shape.kind === "list" || shape.kind === "tuple") return itemType(shape, Number(index) || 0) ?? [];
      if (shape.kind === "map") return shape.value;
      return (shape.kind === "message" && (name === undefined ? shape.extras?.[0] : extraFor(shape, name))?.type) || [];
    });
    if (inner.length === 0) break;
    path += here.some(({ kind }) => kind === "list" || kind === "tuple") ? anyItem : anyKey;
    here = inner.flatMap((type) => opened(shapes, shapes.shape(type)));
  }
  return {
    path,
    field,
    names: [...fieldName, ...here.flatMap((shape) => ("fullName" in shape ? shape.fullName : []))],
  };
}

/** A long name is cut short in an error, perhaps in the middle of an escape. */
function parseName(quoted: string): string {
  try {
    return JSON.parse(quoted);
  } catch {
    return quoted;
  }
}

function fieldsNamed(message: Message, name: string | undefined): { message: Message; field: Field }[] {
  const field =
    message.fields.find((each) => each.name === name || each.property === name) ??
    message.fields.find((each) => each.jsonName === name || each.aliases?.some((alias) => alias === name));
  return field ? [{ message, field }] : [];
}

/** Every shape that a value of `shape` may have, with a union and each of its cases. */
function opened(shapes: Shapes, shape: Shape): Shape[] {
  return branchesOf(shapes, shape).flatMap((branch): Shape[] =>
    branch.kind === "union" ? [branch, ...branch.cases.map((each) => shapes.caseMessage(branch, each))] : [branch],
  );
}
