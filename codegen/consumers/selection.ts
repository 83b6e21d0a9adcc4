import type { Config } from "../config/index.js";
import type { Contract, Diagnostics, Field, Message, Schema } from "../model/index.js";
import { nameMatcher, suggestName } from "../settings/names.js";
import { type Candidate, fieldsOf, remedyFor } from "../settings/views.js";

/** The fields of `schema` that a consumer's `reads` name. */
export function namedFields(schema: Schema, reads: string[]): Set<Field> {
  const matchers = reads.map(nameMatcher);
  const isNamed = (name: string): boolean => matchers.some((matches) => matches(name));
  return new Set(candidatesOf(schema).flatMap(({ field, names }) => (names.some(isNamed) ? [field] : [])));
}

/** Whether `reads` covers whatever a message may hold, as `shop.Order.*` does. */
export function namesEverything({ fullName, id }: Message, reads: string[]): boolean {
  return reads.some((pattern) => [fullName, id].some((owner) => nameMatcher(pattern)(`${owner}.\0`)));
}

/** The contracts that `patterns` name or that `isDefault` picks, with those that they become and those that become them. */
export function takenContracts(
  { contracts }: Schema,
  patterns: string[] | undefined,
  isDefault: (contract: Contract) => boolean,
): Contract[] {
  const isTaken = (contract: Contract): boolean =>
    patterns ? patterns.some((pattern) => nameMatcher(pattern)(contract.name)) : isDefault(contract);
  const taken = new Set(contracts.filter(isTaken));
  for (const { becomes = [] } of taken) {
    for (const contract of contracts) if (becomes.includes(contract.name)) taken.add(contract);
  }
  for (const { name } of taken) {
    for (const contract of contracts) if (contract.becomes?.includes(name)) taken.add(contract);
  }
  return contracts.filter((contract) => taken.has(contract));
}

/** Reports each name or glob of a consumer that matches nothing in any of `schemas`. */
export function checkNames(name: string, config: Config, schemas: Schema[], diagnostics: Diagnostics): void {
  const { reads = [], contracts = [] } = config.consumers?.[name] ?? {};
  const report = (key: string, patterns: string[], what: string, names: string[], remedy: Remedy): void => {
    for (const [index, pattern] of patterns.entries()) {
      if (names.includes(pattern)) continue;
      for (const choice of choicesOf(pattern).filter((choice) => !names.some(nameMatcher(choice)))) {
        const message = `No ${what} matches ${JSON.stringify(choice)}, which the consumer ${JSON.stringify(name)} reads.`;
        diagnostics.error(config.positionOf?.(["consumers", name, key, index]), message, remedy(choice));
      }
    }
  };
  const candidates = schemas.flatMap(candidatesOf);
  const fieldNames = candidates.flatMap(({ names }) => names);
  report("reads", reads, "field", fieldNames, (choice) => remedyFor(choice, candidates));
  const contractNames = schemas.flatMap((schema) => schema.contracts.map((contract) => contract.name));
  report("contracts", contracts, "contract", contractNames, (choice) => suggestName(choice, contractNames));
}

type Remedy = (pattern: string) => string | undefined;

/** `a.{b,c}` as `a.b` and `a.c`, so that a slip in one choice is not hidden by the other. */
function choicesOf(pattern: string): string[] {
  const groups = [...pattern.matchAll(/\{([^{}]*)\}/g)];
  if (groups.length === 0) return [pattern];
  return groups.flatMap(({ 0: group, 1: choices = "", index }) =>
    choices.split(",").map((choice) => pattern.slice(0, index) + choice + pattern.slice(index + group.length)),
  );
}

function candidatesOf({ declarations }: Schema): Candidate[] {
  return declarations.flatMap((declaration) => (declaration.kind === "message" ? fieldsOf(declaration) : []));
}
