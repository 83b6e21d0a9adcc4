import type { InspectedPart } from "../compat/inspect/index.js";
import { writeOut } from "./standard-streams.js";
import { colorsFor, printable } from "./terminal.js";

const bytesPerLine = 8;

/** A long value shows this many lines of its bytes. */
const linesPerRow = 8;

/** How much text is gathered for one write. */
const batchLength = 2 ** 16;

const hexOf = Array.from({ length: 256 }, (_, byte) => ` ${byte.toString(16).padStart(2, "0")}`);

/** Three columns: the offset, the bytes in hex, and what they mean. The rows before an error are printed too. */
export async function printRows({ bytes, rows }: InspectedPart): Promise<void> {
  const { bold, dim } = colorsFor(process.stdout);
  const offsetWidth = String(bytes.length).length;
  const meaningColumn = offsetWidth + 2 + bytesPerLine * 3 + 1;
  const columns = (offset: number, end: number): string => {
    let text = `${String(offset).padStart(offsetWidth)} `;
    for (let at = offset; at < end && at < offset + bytesPerLine; at++) text += hexOf[bytes[at] as number];
    return text;
  };
  let batch = "";
  try {
    for (const { start, end, depth, label, value } of rows) {
      const meaning = `${"  ".repeat(depth)}${label && `${bold(printable(label))}: `}${printable(value)}`;
      batch += `${dim(columns(start, end).padEnd(meaningColumn))}${meaning}\n`;
      for (let line = 1; line <= linesPerRow && start + line * bytesPerLine < end; line++) {
        batch += `${dim(line < linesPerRow ? columns(start + line * bytesPerLine, end) : `${" ".repeat(offsetWidth)}  ...`)}\n`;
      }
      if (batch.length < batchLength) continue;
      await writeOut(batch);
      batch = "";
    }
  } finally {
    await writeOut(batch);
  }
}
