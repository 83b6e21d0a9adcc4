/** Indents code by its brackets. Literals never span lines, so the first and last character of a line tell enough. */
export function layOut(text: string): string {
  const lines: string[] = [];
  /** For each open block, whether a `case` label has begun in it. */
  const blocks: boolean[] = [];
  let depth = 0;
  for (const untrimmed of text.split("\n")) {
    const line = untrimmed.trim();
    if (line === "") {
      if (blocks.length === 0 && lines.at(-1)) lines.push("");
      continue;
    }
    const first = line.charAt(0);
    if (first === "*" || (first === "/" && !line.startsWith("/* @"))) {
      lines.push("  ".repeat(depth) + (first === "*" ? " " : "") + line);
      continue;
    }
    if ("})]".includes(first) && blocks.length > 0) depth -= blocks.pop() ? 2 : 1;
    const isCase = line.startsWith("case ") || line.startsWith("default:");
    const isLabel = isCase && /:( \{)?$/.test(line);
    if (isCase && blocks.at(-1)) {
      blocks[blocks.length - 1] = false;
      depth--;
    }
    lines.push("  ".repeat(depth + ("|&?:".includes(first) ? 1 : 0)) + line);
    const opens = "{([".includes(line.charAt(line.length - 1));
    if (isLabel) {
      blocks[blocks.length - 1] = !opens;
      if (!opens) depth++;
    }
    if (opens) {
      blocks.push(false);
      depth++;
    }
  }
  return lines.join("\n").trimEnd();
}
