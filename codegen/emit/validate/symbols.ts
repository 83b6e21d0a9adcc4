import { runtime as entries } from "../code/index.js";

export const runtime: typeof entries.validate = entries.validate;

export function pathOf({ module }: { module: string }): string {
  return `${module}.validate`;
}
