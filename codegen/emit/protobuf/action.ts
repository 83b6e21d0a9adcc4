import { Code, call, code, type Part } from "../code/index.js";
import { type Step, support } from "./wire.js";

/** Something that generated code does: one expression, or a list of whole statements. */
export type Action = Code | Part[];

export function statementsOf(action: Action): Part {
  return action instanceof Code ? code`${action};` : action;
}

/** `action` under a head such as `if (ready)`, in braces if it needs them. */
export function under(head: Code, action: Action): Part[] {
  return [action instanceof Code ? code`${head} ${action};` : code`${head} {\n${action}\n}`];
}

export const when = (condition: Code, action: Action): Part[] => under(code`if (${condition})`, action);

export function arrow(parameters: Code, action: Action): Code {
  return code`(${parameters}) => ${action instanceof Code ? action : code`{\n${action}\n}`}`;
}

export function caseOf(label: number | string, action: Action): Code {
  return action instanceof Code ? code`case ${label}: ${action}; break;` : code`case ${label}:\n${action}\nbreak;`;
}

/** `action`, with the field and the `index` of its item put in the path of an error. */
export function withinField(action: Action, step: Step, index?: Code): Action {
  if (!index && step === undefined) return action;
  const error = code`error`;
  const located = index
    ? call(support("withinItem"), error, step ?? code`undefined`, index)
    : call(support("within"), error, step);
  return [code`try {\n${statementsOf(action)}\n} catch (error) { throw ${located}; }`];
}
