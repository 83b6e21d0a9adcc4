import { type Catalog, type Contract, type ContractVersion, pascalCase } from "../../model/index.js";
import { type Code, code, docComment, generated, join } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import { declaredType, publicType, support } from "../values/index.js";

export const contractsPath = "contracts";

type Step = [from: ContractVersion, to: ContractVersion];

export function contractType({ name }: Contract): Code {
  return generated(contractsPath, `${pascalCase(name)}Contract`);
}

export function newestType(catalog: Catalog, { versions }: Contract): Code {
  return typeOf(catalog, versions.at(-1) as ContractVersion);
}

export function contractDeclarations(catalog: Catalog, contract: Contract): Code[] {
  const { name, versions, write } = contract;
  const numbers = join(
    versions.map(({ version }) => version),
    " | ",
  );
  const stepsType = generated(contractsPath, `${pascalCase(name)}Steps`);
  const factory = generated(contractsPath, `create${pascalCase(name)}Contract`);
  const upgrades = versions.slice(1).map((newer, index): Step => [versions[index] as ContractVersion, newer]);
  const downgrades = upgrades.map(([older, newer]): Step => [newer, older]);
  const hasSteps = upgrades.length > 0;
  const parameter = hasSteps && code`steps${optionalMark(upgrades)}: ${stepsType}`;
  const steps = code`/** Each step is listed under the version that it starts from. */
    export interface ${stepsType} extends ${publicType("ContractOptions")}<${numbers}> {
      upgrade${stepsMember(catalog, upgrades)};
      downgrade${stepsMember(catalog, downgrades)};
    }`;
  return [
    code`export type ${contractType(contract)} = ${publicType("Contract")}<${newestType(catalog, contract)}, ${numbers}>;`,
    ...(hasSteps ? [steps] : []),
    code`${docComment(`Reads ${versions.map(({ manifest }) => manifest).join(", ")}, and writes version ${write}.`)}
    export function ${factory}(${parameter}): ${contractType(contract)} {
      const versions = [
        ${versions.map((version, index) => versionEntry(catalog, version, versions[index - 1]))}
      ];
      return ${support("createContract")}({ name: ${name}, versions, write: ${write} }${hasSteps && code`, steps`});
    }`,
  ];
}

function typeOf(catalog: Catalog, { type }: ContractVersion): Code {
  return declaredType(catalog.get(type));
}

/** Between versions of one type, as in a change of format, there is nothing that a step has to do. */
function optionalMark(steps: Step[]): Code | false {
  return steps.every(([from, to]) => from.type === to.type) && code`?`;
}

function stepsMember(catalog: Catalog, steps: Step[]): Code {
  const members = steps.map(
    ([from, to]) =>
      code`${from.version}${optionalMark([[from, to]])}: (value: ${typeOf(catalog, from)}) => ${typeOf(catalog, to)};`,
  );
  return code`${optionalMark(steps)}: {\n${members}\n}`;
}

function versionEntry(catalog: Catalog, entry: ContractVersion, before: ContractVersion | undefined): Code {
  const codec = new FormatCode(entry.format).codec(catalog.get(entry.type));
  const sameType = before?.type === entry.type && code`, sameType: true`;
  return code`{ version: ${entry.version}, manifest: ${entry.manifest}, codec: ${codec}${sameType} },`;
}
