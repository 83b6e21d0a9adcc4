import { type Enum, isStringEnum, type ScalarType, scalar } from "../../model/index.js";
import { type Code, code, join } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import { declaredType } from "../values/index.js";
import { format, runtime } from "./names.js";
import { readScalar, writeScalar } from "./scalars.js";

/** The function that tells whether the enum declares a value. */
export function memberTest(declaration: Enum): Code {
  return format.symbol(declaration, `is${declaration.name}`);
}

const refusalOf = (declaration: Enum): Code =>
  code`if (!${memberTest(declaration)}(value)) ${runtime("refuseUndeclared")}();`;

const scalarOf = (declaration: Enum): ScalarType => scalar(isStringEnum(declaration) ? "string" : "int32");

export function enumReaders(unit: Unit, declaration: Enum): Code[] {
  const { module, name, values, closed } = declaration;
  const type = declaredType(declaration);
  const isString = isStringEnum(declaration);
  const isMember = memberTest(declaration);
  const members = values.map(({ value }) => value);
  const renames = values.flatMap(({ value, aliases }) =>
    (isString ? (aliases ?? []) : []).map((alias) => code`if (value === ${alias}) return ${value};`),
  );
  const body = code`${!closed && code`const start = reader.position;`}
    const value = ${readScalar(unit, scalarOf(declaration)).expression};
    ${renames}
    ${closed ? refusalOf(declaration) : code`if (!${isMember}(value)) ${runtime("meetUndeclared")}(reader, start);`}
    return value as ${type};`;
  return [
    code`export function ${isMember}(value: ${isString ? code`string` : code`number`}): boolean {
      return ${isString ? listTest(unit, members) : numberTest(unit, declaration)};
    }`,
    format.readFunction({ module, name, type, body }),
  ];
}

export function enumWriter(unit: Unit, declaration: Enum): Code {
  const { module, name, closed } = declaration;
  const body = [
    code`${writeScalar(unit, scalarOf(declaration)).expression(code`value`)};`,
    closed && refusalOf(declaration),
  ];
  return format.writeFunction({ module, name, type: declaredType(declaration), body });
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
