/** `wanted` or, if that is not free, the first of `wanted_2`, `wanted_3` and so on that is. */
export function freeName(wanted: string, isFree: (name: string) => boolean): string {
  let name = wanted;
  for (let count = 2; !isFree(name); count++) name = `${wanted}_${count}`;
  return name;
}
