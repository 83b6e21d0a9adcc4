import type { Declaration } from "../../model/index.js";
import { type Code, code, generated, runtime } from "../code/index.js";
import type { Output } from "../output.js";
import { Constants } from "../validate/constants.js";
import { withUsers } from "../validate/users.js";
import { type Context, report, Statements } from "./statements.js";

/** The function that checks protovalidate's rules in a declaration, if it or something in it has any. */
export type RuleChecks = Context["checkOf"];

const emitted = new WeakMap<Output, RuleChecks>();

/** Emits the functions once, for validators and Zod schemas to share. */
export function emitRuleChecks(output: Output): RuleChecks {
  const known = emitted.get(output);
  if (known) return known;
  const { catalog, diagnostics } = output;
  const checked = withUsers(output.schema.declarations, hasRules);
  const checkOf: RuleChecks = (id) =>
    checked.has(id) ? generated(pathOf(catalog.get(id)), `check${catalog.get(id).name}Rules`) : undefined;
  const notEnforced: Context["notEnforced"] = ({ name, position }, rule, reason) => {
    const message = `The rule ${rule} of ${name} is not enforced: ${reason}.`;
    diagnostics.notice(position, message, "Check it in your own code, or with @bufbuild/protovalidate.");
  };
  const constantsByPath = new Map<string, Constants>();
  for (const declaration of output.declarations.filter(({ id }) => checked.has(id))) {
    const path = pathOf(declaration);
    const constants = constantsByPath.get(path) ?? new Constants(path);
    constantsByPath.set(path, constants);
    const body = code`${new Statements({ catalog, constants, checkOf, notEnforced }).of(declaration)}`;
    output.add(path, ...constants.declareFor(body), checkFunction(checkOf(declaration.id) as Code, body));
  }
  emitted.set(output, checkOf);
  return checkOf;
}

function hasRules(declaration: Declaration): boolean {
  if (declaration.kind !== "message") return false;
  return [declaration, ...declaration.fields, ...declaration.oneofs].some(({ validation }) => validation);
}

function pathOf({ module }: Declaration): string {
  return `${module}.protovalidate`;
}

function checkFunction(name: Code, body: Code): Code {
  const reportType = runtime.validate.type("Report");
  const parameters = body.text && code`value: ${runtime.validate.type("Unchecked")}, ${report}: ${reportType}`;
  return code`export function ${name}(${parameters || undefined}): void {\n${body}\n}`;
}
