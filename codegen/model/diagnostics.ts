import type { Position } from "./schema.js";

export interface Diagnostic {
  severity: "error" | "notice";
  message: string;
  /** What to do about it. */
  remedy?: string;
  position?: Position;
}

/** Collects problems, so that they can be reported all at once. */
export class Diagnostics {
  readonly all: Diagnostic[] = [];

  error(position: Position | undefined, message: string, remedy?: string): void {
    this.#add("error", position, message, remedy);
  }

  notice(position: Position | undefined, message: string, remedy?: string): void {
    this.#add("notice", position, message, remedy);
  }

  get failed(): boolean {
    return this.all.some(({ severity }) => severity === "error");
  }

  throwIfFailed(): void {
    if (this.failed) throw new SchemaError(this.all.filter(({ severity }) => severity === "error"));
  }

  #add(severity: Diagnostic["severity"], position: Position | undefined, message: string, remedy?: string): void {
    this.all.push({ severity, message, ...(remedy && { remedy }), ...(position && { position }) });
  }
}

/** A schema or config that cannot be used, with every reason. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  readonly diagnostics: Diagnostic[];

  /** As with the runtime's errors, `instanceof` also takes one that another copy of the package threw. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // biome-ignore lint/complexity/noThisInStatic: it is the class on the right of `instanceof`
    if (this !== SchemaError) return Function.prototype[Symbol.hasInstance].call(this, value);
    return value instanceof Error && value.name === "SchemaError" && "diagnostics" in value;
  }

  constructor(diagnostics: Diagnostic[]) {
    super(diagnostics.map(describeDiagnostic).join("\n"));
    this.diagnostics = diagnostics;
  }
}

export function describePosition({ file, line, column }: Position): string {
  return `${file}:${line}:${column}`;
}

export function describeDiagnostic({ position, message, remedy }: Diagnostic): string {
  return [position && `${describePosition(position)}:`, message, remedy].filter(Boolean).join(" ");
}
