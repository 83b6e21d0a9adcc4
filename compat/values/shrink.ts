import { isDeepStrictEqual } from "node:util";
import type { Type } from "../../codegen/model/index.js";
import { allowedEdges } from "./allowed.js";
import { smallest } from "./examples.js";
import { partsOf, shapeOfValue } from "./parts.js";
import type { Shape, Shapes } from "./shapes.js";

/** The smallest value that can be reached from `value` in steps that each keep `holds` true. */
export function shrink(
  shapes: Shapes,
  type: Type | Shape,
  value: unknown,
  holds: (value: unknown) => boolean,
): unknown {
  for (const candidate of smaller(shapes, type, value)) {
    if (holds(candidate)) return shrink(shapes, type, candidate, holds);
  }
  return value;
}

/** The largest steps come first. */
function* smaller(shapes: Shapes, type: Type | Shape, value: unknown): Generator<unknown> {
  const shape = shapeOfValue(shapes, type, value);
  const simpler = shape.kind === "scalar" ? allowedEdges(shape) : [smallest(shapes, shape)];
  for (const candidate of simpler) {
    if (candidate === undefined || isDeepStrictEqual(candidate, value)) break;
    yield candidate;
  }
  const parts = partsOf(shape, value);
  for (const { remove } of parts) if (remove) yield remove();
  for (const part of parts) for (const item of smaller(shapes, part.type, part.value)) yield part.replace(item);
}
