const width = 120;

/** JSON as a person lays it out: what fits on a line stands on one. */
export function printJson(json: unknown): string {
  return `${printed(json, "", 0)}\n`;
}

function printed(json: unknown, indent: string, column: number): string {
  if (typeof json !== "object" || json === null) return JSON.stringify(json);
  const isList = Array.isArray(json);
  const inner = `${indent}  `;
  const parts = Object.entries(json).map(([name, value]) => {
    const label = isList ? "" : `${JSON.stringify(name)}: `;
    return label + printed(value, inner, inner.length + label.length);
  });
  const line = isList ? `[${parts.join(", ")}]` : parts.length > 0 ? `{ ${parts.join(", ")} }` : "{}";
  if (indent !== "" && column + line.length < width && !line.includes("\n")) return line;
  return `${isList ? "[" : "{"}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${isList ? "]" : "}"}`;
}
