import { type Enum, isStringEnum } from "../../model/index.js";
import { type Code, code, join } from "../code/index.js";
import { declaredType } from "../values/index.js";
import { format, runtime, type Unit } from "./unit.js";

/** The function that tells whether the enum declares a value. */
export function memberTest(declaration: Enum): Code {
  return format.symbol(declaration, `is${declaration.name}`);
}

export function enumFunctions(unit: Unit, declaration: Enum): Code[] {
  const { module, name, values, closed } = declaration;
  const type = declaredType(declaration);
  const isString = isStringEnum(declaration);
  const suffix = isString ? "String" : "Int32";
  const isMember = memberTest(declaration);
  const refusal = code`if (!${isMember}(value)) ${runtime("refuseUndeclared")}();`;
  const renames = values.flatMap(({ value, aliases }) =>
    (isString ? (aliases ?? []) : []).map((alias) => code`if (value === ${alias}) return ${value};`),
  );
  const read = code`${!closed && code`const start = reader.position;`}
    const value = ${runtime(`read${suffix}`)}(reader);
    ${renames}
    ${closed ? refusal : code`if (!${isMember}(value)) ${runtime("meetUndeclared")}(reader, start);`}
    return value as ${type};`;
  const write = code`${runtime(`write${suffix}`)}(writer, value);\n${closed && refusal}`;
  return [
    code`export function ${isMember}(value: ${isString ? code`string` : code`number`}): boolean {
      return ${
        isString
          ? listTest(
              unit,
              values.map(({ value }) => value),
            )
          : numberTest(unit, declaration)
      };
    }`,
    format.readFunction({ module, name, type, body: read }),
    format.writeFunction({ module, name, type, body: write }),
  ];
}

function numberTest(unit: Unit, { values }: Enum): Code {
  const numbers = [...new Set(values.map(({ value }) => value as number))].sort((a, b) => a - b);
  const [first = 0] = numbers;
  const isRun = numbers.length > 1 && numbers.at(-1) === first + numbers.length - 1;
  return isRun ? code`value >= ${first} && value <= ${numbers.at(-1)}` : listTest(unit, numbers);
}

function listTest(unit: Unit, members: (string | number)[]): Code {
  if (members.length > 4)
    return code`${unit.constant("members", undefined, code`[${join(members, ", ")}]`)}.includes(value)`;
  return join(
    members.map((member) => code`value === ${member}`),
    " || ",
  );
}
