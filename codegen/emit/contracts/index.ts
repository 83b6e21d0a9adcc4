import type { Contract } from "../../model/index.js";
import { builtIn, type Code, code, generated, join, propertyKey } from "../code/index.js";
import type { Output } from "../output.js";
import { publicType, support } from "../values/index.js";
import { checkContracts } from "./checks.js";
import { contractDeclarations, contractsPath, contractType, isWritten, newestType, successorsOf } from "./contract.js";

export function emitContracts(output: Output): void {
  const { contracts } = output.schema;
  if (contracts.length === 0 || !checkContracts(output)) return;
  for (const contract of contracts) output.add(contractsPath, ...contractDeclarations(output, contract));
  output.add(contractsPath, setDeclarations(output, contracts));
}

function setDeclarations(output: Output, contracts: Contract[]): Code {
  const own = (name: string): Code => generated(contractsPath, name);
  const values = own("ContractValues");

  function valuesWithout(leftOut: Contract[]): Code {
    const names = leftOut.map(({ name }) => name);
    return names.length === 0 ? values : code`${builtIn("Omit")}<${values}, ${join(names, " | ")}>`;
  }

  const written = valuesWithout(contracts.filter((contract) => !isWritten(output, contract)));
  const current = valuesWithout(contracts.filter((contract) => successorsOf(output, contract)));
  const parameters = written === values && current === values ? values : code`${values}, ${written}, ${current}`;
  const others = (output.options.otherManifests ?? []).map((manifest) => code`${manifest},`);
  return code`/** The newest shape of each contract. */
    export interface ${values} {
      ${contracts.map((contract) => code`${propertyKey(contract.name)}: ${newestType(output, contract)};`)}
    }

    /** A message of any contract${current !== values && code` that has not become others`}. */
    export type ${own("ContractMessage")} = ${publicType("MessageOf")}<${current}>;

    /** A handler for every such message. */
    export type ${own("ContractHandlers")}<Result = void, State = void> = ${publicType("HandlersOf")}<${current}, Result, State>;

    /** All the contracts as one, for a store or a queue that mixes them. */
    export function ${own("createContracts")}(contracts: {
      ${contracts.map((contract) => code`${propertyKey(contract.name)}: ${contractType(contract)};`)}
    }): ${publicType("ContractSet")}<${parameters}> {
      return ${support("combineContracts")}<${parameters}>(contracts${others.length > 0 && code`, [\n${others}\n]`});
    }`;
}
