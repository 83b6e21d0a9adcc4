export const exitCodes = {
  /** Incompatible schemas, stale output or a bad payload. */
  finding: 1,
  /** Bad usage or a bad schema. */
  usage: 2,
} as const;

/** Ends a command with a message and no stack trace. */
export class CommandError extends Error {
  readonly exitCode: number;
  readonly remedy: string | undefined;

  constructor(kind: keyof typeof exitCodes, message: string, remedy?: string) {
    super(message);
    this.exitCode = exitCodes[kind];
    this.remedy = remedy;
  }
}
