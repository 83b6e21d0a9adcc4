type Members = { readonly [name: string]: number | string };

/** The name of an enum's value: the first, where several share it. Undefined for a value that is not declared. */
export function enumName<Enum extends Members>(
  members: Enum,
  value: number | string,
): (keyof Enum & string) | undefined {
  return Object.keys(members).find((name) => members[name] === value);
}

/** The value of an enum's member. Undefined for any other name, `toString` and the like included. */
export function enumValue<Enum extends Members>(members: Enum, name: string): Enum[keyof Enum] | undefined {
  return Object.hasOwn(members, name) ? members[name as keyof Enum] : undefined;
}
