import { type ContractVersion, pascalCase } from "../../model/index.js";
import type { Output } from "../output.js";

/** Reports whatever stands in the way of `contracts.ts`. True if nothing does. */
export function checkContracts(output: Output): boolean {
  const { catalog, diagnostics, schema } = output;
  const owners = new Map<string, string>();
  for (const contract of schema.contracts) {
    const name = JSON.stringify(contract.name);
    const identifier = pascalCase(contract.name);
    const owner = owners.get(identifier);
    owners.set(identifier, name);
    const remedy = 'Rename the contract, and keep the "manifest" of each version that was released.';
    if (!/^[A-Z]/.test(identifier)) {
      diagnostics.error(undefined, `The name of the contract ${name} does not start with a Latin letter.`, remedy);
    } else if (owner) {
      diagnostics.error(undefined, `The contracts ${owner} and ${name} are both ${identifier} in code.`, remedy);
    }
    for (const version of contract.versions) {
      if (output.codecs[version.format].has(version.type)) continue;
      const { position, fullName } = catalog.get(version.type);
      const message = `Version ${version.version} of the contract ${name} needs a ${version.format} codec for ${fullName}.`;
      diagnostics.error(position, message, codecRemedy(output, version));
    }
  }
  return !diagnostics.failed;
}

function codecRemedy({ options }: Output, { format }: ContractVersion): string {
  if (options.formats?.includes(format) === false) return `Add ${format} to the formats.`;
  return 'Give its fields keys with `everwire keys`, or set another "format" for the version.';
}
