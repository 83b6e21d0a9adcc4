import { refuse } from "./failure.js";

/** For a oneof that has none of its declared cases. */
export function checkNoCase(oneof: unknown, property: string): void {
  if (oneof !== undefined) refuse("{ case, value } with a declared case", oneof, property);
}
