import type { Diagnostics, Json } from "../../../model/index.js";
import { Edition } from "../editions.js";
import { enumOf, hasPresence, messageOf } from "../facts.js";
import { findNamed } from "../nodes.js";
import { scalarToJson } from "../settings/json.js";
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
  const values = enumOf(field)?.values;
  return values ? findNamed(values, String(value))?.number : scalarToJson(value, field);
}
