import { type Code, code, join, type Part } from "../code/index.js";
import {
  type Entry,
  labelledSteps,
  type MessagePlan,
  type MessageWriting,
  type Step,
  typedWriteFunction,
} from "../self-describing/index.js";
import { keepsUnknown } from "../values/index.js";
import { keyOf, runtime } from "./names.js";

interface Frame {
  opening: Part;
  statements: Part[];
  closing?: Part;
}

export const writing: MessageWriting = {
  body(plan, preparation, steps) {
    const { scope, message, table } = plan;
    const { opening, statements, closing } = (scope.dialect.wire.isPositional(message) ? asArray : asMap)(plan, steps);
    const guarded = code`let key: ${runtime.type("Key")} | undefined;
      try {
        ${statements}
      } catch (error) {
        throw ${runtime("withinField")}(error, ${table}, key);
      }`;
    return [
      opening,
      preparation,
      statements.length > 0 && guarded,
      closing,
      keepsUnknown(message) &&
        code`if (value.$unknown) ${runtime("writeUnknown")}(writer, start, value.$unknown, ${table});`,
      code`writer.depth++;`,
    ];
  },
};

function asArray(_: MessagePlan, steps: Step[]): Frame {
  const checks: Code[] = [];
  const writes = steps.flatMap((step): { entry: Entry; condition?: Code | undefined }[] => {
    if (!("members" in step)) return [step];
    const { members, source, property } = step;
    const cases = members.map(({ field }) => field.property);
    checks.push(code`${runtime("checkOneof")}(${source}, [${join(cases, ", ")}], ${property});`);
    return members.map((entry) => ({ entry, condition: code`${source}?.case === ${entry.field.property}` }));
  });
  const slotOf = ({ entry }: { entry: Entry }): number => entry.field.key as number;
  const nil = code`${runtime("writeNil")}(writer);`;
  let slots = 0;
  const statements = writes
    .toSorted((a, b) => slotOf(a) - slotOf(b))
    .map((write) => {
      const { entry, condition } = write;
      const gap = slotOf(write) - slots;
      slots += gap + 1;
      return [
        gap > 1 ? code`${runtime("writeGap")}(writer, ${gap});` : gap === 1 && nil,
        code`key = ${slotOf(write)}; ${condition ? code`if (${condition}) ${entry.statement} else ${nil}` : entry.statement}`,
      ];
    });
  return { opening: [code`const start = ${runtime("openArray")}(writer, value, ${slots});`, checks], statements };
}

function asMap(plan: MessagePlan, steps: Step[]): Frame {
  const { scope, message, table } = plan;
  const statements = labelledSteps(plan, steps, {
    blame: (field) => code`key = ${field ? keyOf(field) : code`undefined`};`,
    entry({ field, statement }, isCertain) {
      const label = scope.dialect.wire.label(message, field);
      const write = runtime(typeof label === "string" ? "writeName" : "writeKey");
      return code`key = ${write}(writer, ${label}); ${statement}${!isCertain && code` count++;`}`;
    },
  });
  const certain = steps.filter((step) => !("members" in step || step.condition)).length;
  const opening = code`const start = ${runtime("openMap")}(writer, value, ${certain});`;
  const extras = message.extras?.map(({ type }) => typedWriteFunction(scope, type));
  if (certain === steps.length && !extras) return { opening, statements };
  return {
    opening: [opening, code`let count = ${certain};`],
    statements,
    closing: [
      extras && code`count += ${runtime("writeExtras")}(writer, value, ${table}, [${join(extras, ", ")}]);`,
      code`${runtime("setCount")}(writer, start, count);`,
    ],
  };
}
