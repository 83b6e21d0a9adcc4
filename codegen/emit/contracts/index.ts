import type { Contract } from "../../model/index.js";
import { type Code, code, generated, propertyKey } from "../code/index.js";
import type { Output } from "../output.js";
import { publicType, support } from "../values/index.js";
import { checkContracts } from "./checks.js";
import { contractDeclarations, contractsPath, contractType, newestType } from "./contract.js";

export function emitContracts(output: Output): void {
  const { contracts } = output.schema;
  if (contracts.length === 0 || !checkContracts(output)) return;
  for (const contract of contracts) output.add(contractsPath, ...contractDeclarations(output.catalog, contract));
  output.add(contractsPath, setDeclarations(output, contracts));
}

function setDeclarations({ catalog }: Output, contracts: Contract[]): Code {
  const own = (name: string): Code => generated(contractsPath, name);
  const values = own("ContractValues");
  return code`/** The newest shape of each contract. */
    export interface ${values} {
      ${contracts.map((contract) => code`${propertyKey(contract.name)}: ${newestType(catalog, contract)};`)}
    }

    /** A message of any contract. */
    export type ${own("ContractMessage")} = ${publicType("MessageOf")}<${values}>;

    /** A handler for every contract. */
    export type ${own("ContractHandlers")}<Result = void> = ${publicType("HandlersOf")}<${values}, Result>;

    /** All the contracts as one, for a store or a queue that mixes them. */
    export function ${own("createContracts")}(contracts: {
      ${contracts.map((contract) => code`${propertyKey(contract.name)}: ${contractType(contract)};`)}
    }): ${publicType("ContractSet")}<${values}> {
      return ${support("combineContracts")}<${values}>(contracts);
    }`;
}
