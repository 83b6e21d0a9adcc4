import { isObject } from "../json.js";
import type { Place } from "./place.js";
import { derive, type Subschema } from "./subschema.js";

/** Says outright what the author of a schema took for granted, under the setting `impliedTypes`. */
export function implyType(subschema: Subschema): void {
  const { keywords, place } = subschema;
  if (!standsAlone(place)) return;
  const { properties, patternProperties, additionalProperties, unevaluatedProperties, items, prefixItems } = keywords;
  const isOfObjects = Boolean(properties ?? patternProperties ?? additionalProperties);
  const isOfArrays = Boolean(items ?? prefixItems);
  if (!keywords.type && !keywords.enum && isOfObjects !== isOfArrays)
    keywords.type = [isOfObjects ? "object" : "array"];
  const isDictionary = Object.keys(patternProperties ?? {}).length === 1 && !isApplied(place);
  if (isDictionary && !(properties ?? additionalProperties ?? unevaluatedProperties ?? keywords.allOf)) {
    keywords.additionalProperties = derive(subschema, "beyond its pattern", { type: [] });
  }
}

/** Whether no subschema around it gives the same value a type, or makes it a mere condition. */
function standsAlone(place: Place): boolean {
  const { parent, path } = place;
  if (!parent) return true;
  if (["not", "if", "then", "else", "dependentSchemas", "dependencies"].includes(path[parent.path.length] ?? ""))
    return false;
  return !isApplied(place) || (isObject(parent.value) && parent.value.type === undefined && standsAlone(parent));
}

function isApplied({ parent, path }: Place): boolean {
  return parent !== undefined && ["allOf", "anyOf", "oneOf"].includes(path[parent.path.length] ?? "");
}
