import { cpus } from "node:os";

export function machine(runtime = `Node.js ${process.version}`): string {
  return `${runtime} on ${cpus().length} cores of ${cpus()[0]?.model}`;
}

/** Prints a Markdown table whose columns line up. */
export function printTable(header: string[], rows: string[][]): void {
  const widths = header.map((title, column) => Math.max(title.length, ...rows.map((row) => row[column]?.length ?? 0)));
  const line = (cells: string[]): string =>
    `| ${widths.map((width, column) => (cells[column] ?? "").padEnd(width)).join(" | ")} |`;
  console.log([line(header), line(widths.map((width) => "-".repeat(width))), ...rows.map(line), ""].join("\n"));
}

export function median(values: number[]): number {
  return quantile(values, 0.5);
}

export function quantile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * fraction)] as number;
}
