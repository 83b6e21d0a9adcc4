import { type Diagnostics, is64Bit, type Json } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { enumOf, hasPresence, messageOf } from "../facts.js";
import { findNamed } from "../nodes.js";
import { fromByteString } from "../syntax/strings.js";
import type { FieldNode } from "../tree.js";
import { type ConstantValue, constantValue, describeFitting, showConstant } from "./constants.js";

export function interpretDefault(field: FieldNode, diagnostics: Diagnostics): Json | undefined {
  const constant = field.default;
  if (!constant || (typeof field.type === "object" && !field.type.target)) return undefined;
  const holder = holderWithoutDefault(field);
  const value = constantValue(constant, field, "default");
  if (holder) {
    diagnostics.error(constant.position, `${holder} cannot have a default.`, "Remove the default.");
  } else if (value === undefined) {
    const message = `${showConstant(constant)} cannot be the default of "${field.name}".`;
    diagnostics.error(constant.position, message, `Write ${describeFitting(field)}.`);
  } else {
    return toJson(value, field);
  }
  return undefined;
}

function holderWithoutDefault(field: FieldNode): string | undefined {
  if (field.file.edition === Edition.proto3) return "A proto3 field";
  if (field.label === "repeated") return "A repeated field or a map";
  if (messageOf(field)) return "A message field";
  return hasPresence(field) ? undefined : "A field with implicit presence";
}

function toJson(value: ConstantValue, field: FieldNode): Json | undefined {
  const { type } = field;
  if (typeof type === "object") return findNamed(enumOf(field)?.values ?? [], String(value))?.number;
  switch (typeof value) {
    case "bigint":
      return is64Bit(type) ? String(value) : Number(value);
    case "string":
      return type === "bytes" ? Buffer.from(value, "latin1").toString("base64") : fromByteString(value);
    case "number": {
      const number = type === "float" ? Math.fround(value) : value;
      return Object.is(number, -0) ? "-0" : Number.isFinite(number) ? number : String(number);
    }
    default:
      return value;
  }
}
