import { Buffer } from "node:buffer";
import { type Colors, printable } from "../terminal.js";
import type { Row } from "./rows.js";

const bytesPerLine = 8;

/** A long value shows this many lines of its bytes. */
const linesPerRow = 8;

/** Three columns: the offset, the bytes in hex, and what they mean. */
export function printRows(bytes: Uint8Array, rows: Row[], colors: Colors): string {
  const offsetWidth = String(bytes.length).length;
  const columns = (offset: number, end: number): string => {
    const hex = Buffer.from(bytes.subarray(offset, Math.min(offset + bytesPerLine, end))).toString("hex");
    return `${String(offset).padStart(offsetWidth)}  ${hex.replace(/..(?!$)/g, "$& ")}`;
  };
  const meaningColumn = offsetWidth + 2 + bytesPerLine * 3 + 1;
  const lines = rows.flatMap(({ start, end, depth, label, value }) => {
    const meaning = `${"  ".repeat(depth)}${label && `${colors.bold(printable(label))}: `}${printable(value)}`;
    const rowLines = [colors.dim(columns(start, end).padEnd(meaningColumn)) + meaning];
    for (let offset = start + bytesPerLine; offset < end; offset += bytesPerLine) {
      if (rowLines.length === linesPerRow) return [...rowLines, colors.dim(`${" ".repeat(offsetWidth)}  ...`)];
      rowLines.push(colors.dim(columns(offset, end)));
    }
    return rowLines;
  });
  return lines.map((line) => `${line}\n`).join("");
}
