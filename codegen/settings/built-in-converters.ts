import type { Config } from "../config/index.js";
import {
  capitalize,
  type Declaration,
  type Message,
  mapParts,
  mapTypes,
  type ScalarType,
  type Type,
  valueKind,
} from "../model/index.js";

// Some settings change a value as a user's converter would. They become converters that the runtime exports, so that
// every emitter already knows them, and the bytes stay the same.

const plainJson = new Map([
  ["struct", "plainStruct"],
  ["value", "plainValue"],
  ["listValue", "plainList"],
]);

/** Applies `wellKnown: "plain"`, and what earlier settings left on a duration or a `date-time`. */
export function withBuiltInConverters(
  declarations: Declaration[],
  { wellKnown, int64, dateTime, types, fields }: Config,
): Declaration[] {
  if (wellKnown !== "plain" && !int64 && !dateTime && !types && !fields) return declarations;
  const messages = declarations.filter(isWellKnown);
  const converters = new Map(
    wellKnown === "plain" ? messages.map((message) => [message.id, converterOf(message)]) : [],
  );

  function convert(type: Type, holder?: Type): Type {
    if (type.kind === "scalar" && (type.name === "duration" || type.name === "string") && type.representation) {
      const { representation, ...wire } = type;
      return converted(wire, type.name === "string" ? "dateTimeAsDate" : `${representation}Duration`);
    }
    // Raw bytes and the input of a user's converter stay the message that they were asked for as.
    const name =
      type.kind === "reference" && holder?.kind !== "converted" && holder?.kind !== "raw" && converters.get(type.id);
    return name ? converted(type, name) : mapParts(type, (part) => convert(part, type));
  }

  return declarations.map((declaration) => {
    if (!isWellKnown(declaration)) return mapTypes(declaration, (type) => convert(type));
    return declaration.wellKnown === "duration" ? mapTypes(declaration, convertSeconds) : declaration;
  });
}

/** As a converter, it is left out of a check, where a narrower Duration would look like a change of the schema. */
function convertSeconds(type: Type): Type {
  if (type.kind !== "scalar" || !type.representation) return type;
  const { representation, ...wire } = type;
  return converted(wire, `${representation}Seconds`);
}

function isWellKnown(declaration: Declaration): declaration is Message {
  return declaration.kind === "message" && declaration.wellKnown !== undefined;
}

function converterOf({ wellKnown = "any", fields }: Message): string | undefined {
  if (wellKnown !== "wrapper") return plainJson.get(wellKnown);
  return `plain${capitalize(valueKind(fields[0]?.type as ScalarType))}`;
}

function converted(wire: Type, name: string): Type {
  return { kind: "converted", wire, converter: { module: "everwire/runtime", name } };
}
