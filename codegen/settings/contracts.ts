import type { Config, ContractConfig } from "../config/index.js";
import { Catalog, type Contract, type ContractVersion, type Diagnostics, type Schema } from "../model/index.js";
import { findType } from "./find-type.js";
import { isFromJsonSchema } from "./names.js";

export function resolveContracts(schema: Schema, config: Config, diagnostics: Diagnostics): Contract[] {
  const catalog = new Catalog(schema);
  const manifestOwners = new Map<string, string>();

  function resolveVersions(name: string, contract: ContractConfig): ContractVersion[] {
    // Whole numbers as keys come in ascending order.
    return Object.entries(contract.versions).flatMap(([version, written]) => {
      const position = config.positionOf?.(["contracts", name, "versions", version]);
      const entry = typeof written === "string" ? { type: written } : written;
      const manifest = entry.manifest ?? `${name}.v${version}`;
      const owner = manifestOwners.get(manifest);
      if (owner) {
        const message = `The manifest ${JSON.stringify(manifest)} already stands for ${owner}.`;
        diagnostics.error(position, message, "Give each version a manifest of its own.");
      }
      manifestOwners.set(manifest, `version ${version} of ${name}`);
      const type = findType(catalog, entry.type, position, diagnostics);
      if (!type) return [];
      const format = entry.format ?? contract.format ?? (isFromJsonSchema(type) ? "json" : "protobuf");
      return [{ version: Number(version), type: type.id, format, manifest }];
    });
  }

  function resolveWrite(name: string, { versions, write }: ContractConfig): number | false | undefined {
    const numbers = Object.keys(versions).map(Number);
    if (write === false && numbers.length > 0) return false;
    // Never the newest by default: adding a version must not start writing it before readers have it.
    const chosen = write ?? (numbers.length === 1 ? numbers[0] : undefined);
    if (typeof chosen === "number" && numbers.includes(chosen)) return chosen;
    const problem =
      write === undefined
        ? "does not say which version it writes"
        : `has no version${write === false ? "" : ` ${write} to write`}`;
    diagnostics.error(
      config.positionOf?.(["contracts", name, "write"]),
      `The contract ${JSON.stringify(name)} ${problem}.`,
      numbers.length > 0 ? `Set "write" to one of ${numbers.join(", ")}.` : 'List one under "versions".',
    );
    return undefined;
  }

  function checkBecomes(name: string, becomes: string[]): void {
    const all = new Map(Object.entries(config.contracts ?? {}));
    const position = config.positionOf?.(["contracts", name, "becomes"]);
    for (const missing of becomes.filter((other) => !all.has(other))) {
      const message = `The contract ${JSON.stringify(name)} becomes ${JSON.stringify(missing)}, which is not a contract.`;
      diagnostics.error(position, message, 'Name a key of "contracts".');
    }
    const reached = new Set(becomes);
    for (const other of reached) for (const next of all.get(other)?.becomes ?? []) reached.add(next);
    if (!reached.has(name)) return;
    const message = `The contract ${JSON.stringify(name)} becomes itself, so reading it would never end.`;
    diagnostics.error(position, message, "Give the new shape a version, or a contract, of its own.");
  }

  return Object.entries(config.contracts ?? {}).flatMap(([name, contract]) => {
    const versions = resolveVersions(name, contract);
    const write = resolveWrite(name, contract);
    const { becomes } = contract;
    if (becomes) checkBecomes(name, becomes);
    if (write === undefined || !versions.some(({ version }) => write === false || version === write)) return [];
    return [{ name, versions, write, ...(becomes && { becomes: [...new Set(becomes)] }) }];
  });
}
