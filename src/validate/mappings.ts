import { getOwn } from "../support/objects.js";
import type { Converter } from "../values.js";
import { isRecord } from "./kinds.js";
import { Halt, haltedAt } from "./validation.js";

/** Copies a value with its converted fields as they travel. What is not of the expected shape is left for the checks. */
export type Mapping = (value: unknown) => unknown;

/** No converter is given null, except the one that makes a `google.protobuf.Value` of it. */
export function mapConverted(
  converter: Pick<Converter<unknown, never>, "write">,
  next?: Mapping,
  takesNull = false,
): Mapping {
  return (value) => {
    if (value === null && !takesNull) return value;
    let wire: unknown;
    try {
      wire = converter.write(value as never);
    } catch (error) {
      throw new Halt("convert", `the converter threw: ${error instanceof Error ? error.message : String(error)}`);
    }
    return next ? next(wire) : wire;
  };
}

/** For a 64-bit integer that appears as a string. */
export function mapDigits(value: unknown): unknown {
  return typeof value === "string" && /^-?\d{1,20}$/.test(value) ? BigInt(value) : value;
}

/** `named` has the members that `rest` does not apply to. */
export function mapMembers(named: Record<string, Mapping | null>, rest?: Mapping): Mapping {
  const mapMember = (member: unknown, step: string | number): unknown => {
    const mapping = Object.hasOwn(named, step) ? named[step] : rest;
    try {
      return mapping && member !== undefined ? mapping(member) : member;
    } catch (error) {
      throw haltedAt(error, step);
    }
  };
  return (value) => {
    if (Array.isArray(value)) return value.map(mapMember);
    if (!isRecord(value)) return value;
    return Object.fromEntries(Object.entries(value).map(([name, member]) => [name, mapMember(member, name)]));
  };
}

export function mapCases(discriminator: string, cases: Record<string, Mapping>): Mapping {
  return (value) => {
    const tag = isRecord(value) ? getOwn(value, discriminator) : undefined;
    const mapping = typeof tag === "object" ? undefined : getOwn(cases, String(tag));
    return mapping ? mapping(value) : value;
  };
}
