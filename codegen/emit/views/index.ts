import type { Output } from "../output.js";
import { ViewPlan } from "./plan.js";
import { path, Viewer } from "./viewer.js";

export function emitViews(output: Output): void {
  for (const view of output.schema.views) {
    const plan = new ViewPlan(output.catalog, view);
    const viewer = new Viewer(output.catalog, plan);
    for (const declaration of plan.declarations) output.add(path, viewer.declare(declaration));
  }
}
