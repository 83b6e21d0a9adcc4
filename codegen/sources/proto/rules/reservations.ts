import type { Diagnostics } from "../../../model/index.js";
import { isMessageSet, lastOf, maxFieldNumber, maxInt32 } from "../facts.js";
import type { EnumNode, EnumValueNode, FieldNode, MessageNode, NumberRange } from "../tree.js";
import { RangeSet, type Rule, repeats, showRange } from "./rule.js";

type Owner = MessageNode | EnumNode;

export const reservationRules: Rule<Owner>[] = [
  rangesAreWellFormed,
  rangesDoNotOverlap,
  namesAreReservedOnce,
  reservedNumbersAreUnused,
  reservedNamesAreUnused,
];

export function extensionRangesOf(owner: Owner): NumberRange[] {
  return owner.kind === "enum" ? [] : owner.extensionRanges.flatMap(({ ranges }) => ranges);
}

function numbered(owner: Owner): (FieldNode | EnumValueNode)[] {
  return owner.kind === "enum" ? owner.values : owner.fields;
}

function rangesAreWellFormed(owner: Owner, diagnostics: Diagnostics): void {
  const check = (range: NumberRange, lowest: number, highest: number) => {
    const last = lastOf(range, owner);
    if (range.first > last) {
      diagnostics.error(range.position, `The range ${showRange(range)} is backwards.`, "Put the lower number first.");
    } else if (range.first < lowest || last > highest) {
      const remedy = `Keep it within ${lowest} to ${highest}.`;
      diagnostics.error(range.position, `The range ${showRange(range)} is out of bounds.`, remedy);
    }
  };
  const isEnum = owner.kind === "enum";
  for (const range of owner.reserved.ranges) check(range, isEnum ? -maxInt32 - 1 : 1, isEnum ? maxInt32 : maxInt32 - 1);
  if (isEnum) return;
  for (const range of extensionRangesOf(owner)) check(range, 1, isMessageSet(owner) ? maxInt32 - 1 : maxFieldNumber);
}

function rangesDoNotOverlap(owner: Owner, diagnostics: Diagnostics): void {
  for (const [range, other] of new RangeSet([...owner.reserved.ranges, ...extensionRangesOf(owner)], owner).overlaps) {
    const message = `The range ${showRange(range)} overlaps ${showRange(other)}, on line ${other.position.line}.`;
    diagnostics.error(range.position, message, "Narrow one of them.");
  }
}

function namesAreReservedOnce({ reserved }: Owner, diagnostics: Diagnostics): void {
  for (const [{ name, position }] of repeats(reserved.names, ({ name }) => name)) {
    diagnostics.error(position, `The name ${JSON.stringify(name)} is reserved twice.`, "Remove this one.");
  }
}

function reservedNumbersAreUnused(owner: Owner, diagnostics: Diagnostics): void {
  if (owner.reserved.ranges.length + extensionRangesOf(owner).length === 0) return;
  const reserved = new RangeSet(owner.reserved.ranges, owner);
  const forExtensions = new RangeSet(extensionRangesOf(owner), owner);
  for (const member of numbered(owner)) {
    const use = reserved.holding(member.number) ? "reserved" : forExtensions.holding(member.number) && "for extensions";
    if (!use) continue;
    const position = member.kind === "field" ? member.numberPosition : member.position;
    diagnostics.error(
      position,
      `"${member.name}" uses the number ${member.number}, which is ${use}.`,
      "Choose another.",
    );
  }
}

function reservedNamesAreUnused(owner: Owner, diagnostics: Diagnostics): void {
  if (owner.reserved.names.length === 0) return;
  const reserved = new Set(owner.reserved.names.map(({ name }) => name));
  for (const { name, position } of numbered(owner).filter(({ name }) => reserved.has(name))) {
    diagnostics.error(position, `The name "${name}" is reserved.`, "Choose another.");
  }
}
