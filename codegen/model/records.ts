/** A copy of `record` whose values went through `change`. `__proto__` is a name like any other. */
export function mapValues<From, To>(
  record: { readonly [name: string]: From },
  change: (value: From, name: string) => To,
): { [name: string]: To } {
  // Spreading makes every name an own property, so that assigning to it cannot reach the prototype.
  const copy: { [name: string]: unknown } = { ...record };
  for (const name of Object.keys(copy)) copy[name] = change(copy[name] as From, name);
  return copy as { [name: string]: To };
}
