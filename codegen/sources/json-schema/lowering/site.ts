import type { Name } from "./names.js";
import type { Shape } from "./shape.js";

/** A shape where it is used. */
export interface Site {
  shape: Shape;
  /** For a type that is written nowhere as such, because it combines subschemas. */
  name: Name;
}

export type Primitive = string | number | boolean;

/** A value of an enum, and the shape that lists it. */
export type Member = [value: Primitive, shape: Shape];
