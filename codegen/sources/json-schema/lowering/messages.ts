import type { Extra, Field, Message, Type } from "../../../model/index.js";
import { memberOf } from "../json.js";
import { positionOf } from "../linking/place.js";
import type { Subschema } from "../linking/subschema.js";
import { defaultOf, describe, Keys } from "./annotations.js";
import { constraintsOf } from "./constraints.js";
import type { Context } from "./context.js";
import {
  isWrittenOut,
  otherProperties,
  patternShapes,
  propertiesOf,
  propertyShape,
  requiredBy,
  unappliedPatterns,
} from "./members.js";
import { below } from "./names.js";
import { isWideFormat, Shape, shapeOfAll } from "./shape.js";
import type { Site } from "./site.js";
import { distinctNames } from "./spelling.js";

export type TypeOf = (site: Site) => Type;

type MessageBody = Pick<Message, "kind" | "fields" | "oneofs" | "layout" | "extras" | "constraints">;

export function messageBody(site: Site, typeOf: TypeOf, context: Context): MessageBody {
  const extras = extrasOf(site, typeOf);
  return {
    kind: "message",
    fields: fieldsOf(site, typeOf, context),
    oneofs: [],
    layout: "names",
    ...(extras.length > 0 && { extras }),
    ...constraintsOf(new Shape(site.shape.structural), "object"),
  };
}

function fieldsOf({ shape, name: owner }: Site, typeOf: TypeOf, { diagnostics, gaps }: Context): Field[] {
  const properties = propertiesOf(shape);
  const required = requiredBy(shape.structural);
  const segments = distinctNames(properties.keys());
  const keys = new Keys(diagnostics);
  const fields: Field[] = [];
  for (const [name, mention] of properties) {
    const own = propertyShape(shape.structural, name);
    const declarations = shape.structural
      .map(({ keywords }) => memberOf(keywords.properties, name))
      .filter((declaration) => declaration !== undefined);
    if ((own.kinds.length === 0 && !required.has(name)) || declarations.some(({ omitted }) => omitted)) continue;
    const { place } = memberOf(mention.keywords.properties, name) ?? mention;
    if (name === "$unknown") {
      diagnostics.error(positionOf(place), 'Values keep their unknown data under "$unknown".', "Rename the property.");
    }
    for (const pattern of unappliedPatterns(shape.structural, name)) {
      const reason = "Where a property that it matches is declared too, only validators apply it.";
      gaps.add(positionOf(pattern.place), "A recursive pattern", reason);
    }
    const key = keys.of(name, declarations);
    fields.push({
      name,
      property: name,
      jsonName: name,
      type: typeOf({ shape: own, name: below(owner, segments.get(name)) }),
      presence: required.has(name) ? "required" : "optional",
      ...describe(place, declarations),
      ...(key !== undefined && { key, number: key + 1 }),
      ...declaredDefault(own),
    });
  }
  return fields;
}

function declaredDefault({ parts, kinds }: Shape): Pick<Field, "default"> {
  const found = defaultOf(parts);
  if (!found) return {};
  const { value, digits } = found;
  const isWide = (part: Subschema): boolean => isWideFormat(part.keywords.format);
  const isBig = Number.isInteger(value) && parts.some(isWide) && kinds.every((kind) => /^(integer|null)$/.test(kind));
  return { default: isBig ? (digits ?? String(value)) : value };
}

/** As TypeBox and others write "any name". */
const anyName = /^\^?(\.\*|\(\.\*\))?\$?$/;

function extrasOf({ shape, name }: Site, typeOf: TypeOf): Extra[] {
  const others = otherProperties(shape);
  const rest = shapeOfAll(others);
  const patterned = patternShapes(shape).filter(([, { kinds }]) => kinds.length > 0);
  const extras: Extra[] = [];
  for (const [pattern, values] of patterned) {
    const type = typeOf({ shape: values, name: below(name, "Value") });
    if (anyName.test(pattern) && pattern !== "^$" && patterned.length === 1) return [{ type }];
    extras.push({ pattern, type });
  }
  if (others.length === 0 || rest.kinds.length === 0) return extras;
  const type = typeOf({ shape: rest, name: below(name, "Value") });
  return [...extras, { type, ...(!others.some(isWrittenOut) && { yieldsToKeys: true }) }];
}
