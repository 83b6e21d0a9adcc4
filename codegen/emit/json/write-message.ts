import { code, join, local } from "../code/index.js";
import { objectCheck } from "../codec/index.js";
import { labelledSteps, type MessageWriting, typedWriteFunction } from "../self-describing/index.js";
import { keepsUnknown } from "../values/index.js";
import { hasPlainLookup } from "./names.js";
import { runtime } from "./scope.js";

const keys = local("keys", 0);

export const writing: MessageWriting = {
  writesZero: code`writer.options.defaults`,

  body(plan, opening, steps) {
    const { scope, message, table } = plan;
    const { favoursSpeed } = scope.unit;
    const indexes = new Map(message.fields.map((field, index) => [field, index]));
    const statements = labelledSteps(plan, steps, {
      blame: (field) => code`field = ${field ? indexes.get(field) : -1};`,
      entry: ({ field, statement }) =>
        code`field = ${runtime(favoursSpeed ? "writeKey" : "printKey")}(writer, ${favoursSpeed ? keys : table}, ${indexes.get(field)}); ${statement}`,
    });
    const extras = message.extras?.map(({ type }) => typedWriteFunction(scope, type));
    const guarded = code`let field = -1;
      try {
        ${statements}
      } catch (error) {
        throw ${runtime("inField")}(error, ${table}, field);
      }`;
    return [
      favoursSpeed && statements.length > 0
        ? [
            objectCheck(scope.unit, message),
            code`const start = writer.position;`,
            code`const ${keys} = ${runtime("openKeys")}(writer, ${table});`,
          ]
        : code`const start = ${runtime("openMessage")}(writer, value);`,
      opening,
      statements.length > 0 && guarded,
      extras && code`${runtime("writeExtras")}(writer, value, ${table}, [${join(extras, ", ")}]);`,
      keepsUnknown(message) &&
        code`if (value.$unknown) ${runtime(hasPlainLookup(plan) ? "mergeUnknown" : "writeUnknown")}(writer, value, ${table}, start);`,
      code`${runtime(favoursSpeed ? "closeKeys" : "closeMessage")}(writer, start);`,
    ];
  },
};
