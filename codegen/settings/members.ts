import type { Config } from "../config/index.js";
import type { Declaration, Diagnostics, EnumValue, Field } from "../model/index.js";
import { didYouMean } from "../sources/document/index.js";
import { memberNames, ownNames, withAliases } from "./field-rules.js";

function membersOf(declaration: Declaration): (Field | EnumValue)[] {
  if (declaration.kind === "message") return declaration.fields;
  return declaration.kind === "enum" ? declaration.values : [];
}

/** `aliases` under `types`: former names by member. */
export function withMemberAliases(
  declaration: Declaration,
  aliases: Record<string, string[]>,
  config: Config,
  diagnostics: Diagnostics,
): Declaration | undefined {
  if (declaration.kind !== "message" && declaration.kind !== "enum") return undefined;
  const byName = new Map(Object.entries(aliases));
  const known = membersOf(declaration).flatMap(memberNames);
  for (const name of byName.keys()) {
    if (known.includes(name)) continue;
    diagnostics.error(
      config.positionOf?.(["types", declaration.fullName, "aliases", name]),
      `${declaration.fullName} has no member ${JSON.stringify(name)}.`,
      didYouMean(name, known) ?? "Put today's name first, and the former names in its list.",
    );
  }
  const change = <Member extends Field | EnumValue>(member: Member): Member =>
    withAliases(
      member,
      memberNames(member).flatMap((name) => byName.get(name) ?? []),
    );
  return declaration.kind === "message"
    ? { ...declaration, fields: declaration.fields.map(change) }
    : { ...declaration, values: declaration.values.map(change) };
}

/** Reports each name that aliases or a naming policy gave to one member, while a reader takes it for another. */
export function checkNewNames(before: Declaration, after: Declaration, diagnostics: Diagnostics): void {
  if (before === after) return;
  const readNames = (member: Field | EnumValue): Set<string> =>
    new Set([...ownNames(member), ...(member.aliases ?? [])]);
  const owners = new Map(membersOf(before).flatMap((member) => [...readNames(member)].map((n) => [n, member.name])));
  const formerNames = membersOf(before).map(readNames);
  for (const [index, member] of membersOf(after).entries()) {
    for (const name of readNames(member)) {
      if (formerNames[index]?.has(name)) continue;
      const owner = owners.get(name);
      owners.set(name, member.name);
      if (owner === undefined) continue;
      diagnostics.error(
        member.position,
        `With the config's settings, ${JSON.stringify(name)} names both ${owner} and ${member.name} in ${after.fullName}.`,
        'Change its "aliases" or "naming".',
      );
    }
  }
}
