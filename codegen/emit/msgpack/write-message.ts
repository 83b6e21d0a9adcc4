import { type Code, code, join, type Part } from "../code/index.js";
import { objectCheck } from "../codec/index.js";
import {
  type Entry,
  labelledSteps,
  type MessagePlan,
  type MessageWriting,
  type Step,
  typedWriteFunction,
} from "../self-describing/index.js";
import { keepsUnknown } from "../values/index.js";
import { fillersOf } from "./fillers.js";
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
        code`if (value.$unknown) ${runtime(scope.unit.favoursSpeed || message.layout !== "map" ? "writeUnknown" : "mergeEntries")}(writer, start, value.$unknown, ${table});`,
      code`writer.depth++;`,
    ];
  },
};

function open({ scope, message }: MessagePlan, count: number): Part {
  const isArray = scope.dialect.wire.isPositional(message);
  const start = keepsUnknown(message) || !isArray ? code`const start = ` : undefined;
  if (!scope.unit.favoursSpeed)
    return code`${start}${runtime(isArray ? "openArray" : "openMap")}(writer, value, ${count});`;
  return [
    objectCheck(scope.unit, message),
    code`${start}${runtime("startMessage")}(writer, ${isArray ? code`0x90` : code`0x80`}, ${count});`,
  ];
}

/** The statements for the slots from `from` up to `to`, which no field has. */
function fillGap({ message, table }: MessagePlan, from: number, to: number): Part {
  const pad = (slots: number): Part =>
    slots > 1 ? code`${runtime("writeGap")}(writer, ${slots});` : slots === 1 && code`${runtime("writeNil")}(writer);`;
  const retired = [...fillersOf(message).keys()].filter((key) => key >= from && key < to).sort((a, b) => a - b);
  const starts = [from, ...retired.map((key) => key + 1)];
  return starts.map((start, index) => {
    const key = retired[index];
    return [pad((key ?? to) - start), key !== undefined && code`${runtime("writeFiller")}(writer, ${table}, ${key});`];
  });
}

function asArray(plan: MessagePlan, steps: Step[]): Frame {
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
      const gap = fillGap(plan, slots, slotOf(write));
      slots = slotOf(write) + 1;
      return [
        gap,
        code`key = ${slotOf(write)}; ${condition ? code`if (${condition}) ${entry.statement} else ${nil}` : entry.statement}`,
      ];
    });
  return { opening: [open(plan, slots), checks], statements };
}

function asMap(plan: MessagePlan, steps: Step[]): Frame {
  const { scope, message, table } = plan;
  const statements = labelledSteps(plan, steps, {
    blame: (field) => code`key = ${field ? keyOf(field) : code`undefined`};`,
    entry({ field, statement }, isCertain) {
      const label = scope.dialect.wire.label(message, field);
      const write = runtime(
        !scope.unit.favoursSpeed ? "printKey" : typeof label === "string" ? "writeName" : "writeKey",
      );
      return code`key = ${write}(writer, ${label}); ${statement}${!isCertain && code` count++;`}`;
    },
  });
  const certain = steps.filter((step) => !("members" in step || step.condition)).length;
  const opening = open(plan, certain);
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
