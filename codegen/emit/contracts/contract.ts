import { type Contract, type ContractVersion, pascalCase } from "../../model/index.js";
import { builtIn, type Code, code, docComment, generated, join } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType, publicType, support } from "../values/index.js";

export const contractsPath = "contracts";

/** The type parameter of the steps. As a symbol, it has a schema's type of this name imported under another. */
const context = generated(contractsPath, "Context");

type Step = [from: ContractVersion, to: ContractVersion];

export function contractType({ name }: Contract): Code {
  return generated(contractsPath, `${pascalCase(name)}Contract`);
}

export function newestType(output: Output, contract: Contract): Code {
  return typeOf(output, newest(contract));
}

function isConsumer({ options }: Output): boolean {
  return options.passedOver !== undefined;
}

export function isWritten(output: Output, { write }: Contract): boolean {
  return write !== false && !isConsumer(output);
}

/** The contracts that it becomes. A consumer that takes none of them reads the contract itself. */
export function successorsOf({ schema }: Output, { becomes }: Contract): Contract[] | undefined {
  const taken = schema.contracts.filter(({ name }) => becomes?.includes(name));
  return taken.length > 0 || becomes?.length === 0 ? taken : undefined;
}

export function contractDeclarations(output: Output, contract: Contract): Code[] {
  const { name, versions, write } = contract;
  const value = newestType(output, contract);
  const written = isWritten(output, contract);
  const successors = successorsOf(output, contract);
  const numbers = join(
    versions.map(({ version }) => version),
    " | ",
  );
  const stepsType = generated(contractsPath, `${pascalCase(name)}Steps`);
  const factory = generated(contractsPath, `create${pascalCase(name)}Contract`);
  const upgrades = versions.slice(1).map((newer, index): Step => [versions[index] as ContractVersion, newer]);
  const downgrades = upgrades.map(([older, newer]): Step => [newer, older]);
  const message = successors && messageType(successors);
  const hasVersions = upgrades.length > 0;
  const hasSteps = hasVersions || message !== undefined;
  const needsSteps = !areOptional(upgrades) || Boolean(successors?.length);

  // Downgrades stay allowed when a contract is no longer written, so that one set of steps fits both releases.
  const steps = code`/** ${hasVersions ? code`Each step is listed under the version that it starts from.` : code`The step that replaces a message.`} */
    export interface ${stepsType}<${context} = void>${written && code` extends ${publicType("ContractOptions")}<${numbers}>`} {
      ${[
        hasVersions && code`upgrade${stepsMember(output, upgrades, false)};`,
        hasVersions && !isConsumer(output) && code`downgrade${stepsMember(output, downgrades, !written)};`,
        message &&
          code`replace${!successors.length && code`?`}: (value: ${value}, context: ${context}) => ${message}[];`,
      ]}
    }`;
  const base = written
    ? code`${publicType("Contract")}<${value}, ${numbers}>`
    : code`${publicType("ReadOnlyContract")}<${value}>`;
  const definition = join(
    [
      code`name: ${name}`,
      code`versions`,
      !isConsumer(output) && code`write: ${write === false ? code`false` : write}`,
      successors && code`becomes`,
    ],
    ", ",
  );
  const parameter = hasSteps && code`steps${!needsSteps && code`?`}: ${stepsType}<${context}>`;
  const create = support(isConsumer(output) ? "createReadOnlyContract" : "createContract");
  const manifests = versions.map(({ manifest }) => manifest).join(", ");
  return [
    code`export type ${contractType(contract)} = ${base}${message && code` & ${publicType("Replaced")}<${value}, ${message}>`};`,
    ...(hasSteps ? [steps] : []),
    code`${docComment(written ? `Reads ${manifests}, and writes version ${write}.` : `Reads ${manifests}.`)}
    export function ${factory}${hasSteps && code`<${context} = unknown>`}(${parameter}): ${contractType(contract)} {
      ${[
        code`const versions = [
          ${versions.map((version, index) => versionEntry(output, version, versions[index - 1]))}
        ]${isConsumer(output) && code` as const`};`,
        successors && becomesList(contract, successors),
        code`return ${create}({ ${definition} }${hasSteps && code`, steps`});`,
      ]}
    }`,
  ];
}

function newest({ versions }: Contract): ContractVersion {
  return versions.at(-1) as ContractVersion;
}

function typeOf({ catalog }: Output, { type }: ContractVersion): Code {
  return declaredType(catalog.get(type));
}

function messageType(contracts: Contract[]): Code {
  if (contracts.length === 0) return code`never`;
  const names = contracts.map(({ name }) => name);
  return code`${publicType("MessageOf")}<${builtIn("Pick")}<${generated(contractsPath, "ContractValues")}, ${join(names, " | ")}>>`;
}

/** Between versions of one type, as in a change of format, there is nothing that a step has to do. */
function areOptional(steps: Step[]): boolean {
  return steps.every(([from, to]) => from.type === to.type);
}

function stepsMember(output: Output, steps: Step[], unused: boolean): Code {
  const mark = (some: Step[]): Code | false => (unused || areOptional(some)) && code`?`;
  const members = steps.map(
    ([from, to]) =>
      code`${from.version}${mark([[from, to]])}: (value: ${typeOf(output, from)}, context: ${context}) => ${typeOf(output, to)};`,
  );
  return code`${mark(steps)}: {\n${members}\n}`;
}

function versionEntry(output: Output, entry: ContractVersion, before: ContractVersion | undefined): Code {
  const format = new FormatCode(entry.format);
  const declaration = output.catalog.get(entry.type);
  const codec = isConsumer(output)
    ? code`{ typeName: ${declaration.fullName}, format: ${entry.format}, decode: ${format.decoder(declaration)} }`
    : format.codec(declaration);
  const sameType = before?.type === entry.type && code`, sameType: true`;
  return code`{ version: ${entry.version}, manifest: ${entry.manifest}, codec: ${codec}${sameType} },`;
}

function becomesList(contract: Contract, successors: Contract[]): Code {
  const entries = successors.map(
    (next) => code`{ contract: ${next.name}${newest(next).type === newest(contract).type && code`, sameType: true`} }`,
  );
  return code`const becomes = [${join(entries, ", ")}]${entries.length === 0 && code` as const`};`;
}
