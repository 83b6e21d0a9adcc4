import type { BindIssue, BindOptions } from "../binding.js";
import type { Read } from "../json/read/reader.js";
import { fromText } from "../json/text.js";
import { asFailure, Failure, within } from "../support/failure.js";

export interface Variable {
  name: string;
  text: string;
  /** What is left of its name below the setting that holds it. */
  steps: string[];
}

/** JSON text, with the variable that it came from if it is not from the file. */
export interface Document {
  text: string;
  variable?: string | undefined;
}

/** Gives the value of a setting, or reports why it has none. */
export type Binder = (setting: Setting) => unknown;

/** All that the layers say about one place in the value. */
export class Setting {
  document: Document | undefined;
  variables: Variable[] = [];
  readonly options: BindOptions;
  readonly issues: BindIssue[];
  readonly path: (string | number)[];

  constructor(options: BindOptions, issues: BindIssue[], path: (string | number)[]) {
    this.options = options;
    this.issues = issues;
    this.path = path;
  }

  get isGiven(): boolean {
    return this.document !== undefined || this.variables.length > 0;
  }

  /** Its place, such as `hosts[0].port`. */
  get place(): string {
    const { path } = this.path.reduceRight(
      (failure, step) => asFailure(within(failure, step)),
      new Failure("malformed", ""),
    );
    return path.replace(/^\./, "") || "(root)";
  }

  /** The variable that would set it. */
  get variableName(): string {
    const steps = this.path.map((step) =>
      String(step)
        .replace(/([a-z\d])([A-Z])/g, "$1_$2")
        .replaceAll("-", "_"),
    );
    return (this.options.prefix ?? "") + steps.join("__").toUpperCase();
  }

  child(step: string | number): Setting {
    return new Setting(this.options, this.issues, [...this.path, step]);
  }

  report(message: string, key = this.document?.variable ?? this.place): undefined {
    this.issues.push({ key, message });
  }

  reportUnknown(key: string): void {
    if (this.options.unknown === "reject") this.report("there is no such setting", key);
  }

  /** Takes out the variable that gives the setting as a whole. */
  takeOwnVariable(): Variable | undefined {
    const [own, ...rivals] = this.variables.filter(({ steps }) => steps.length === 0);
    for (const { name } of rivals) this.report(`${own?.name} sets the same thing`, name);
    this.variables = this.variables.filter(({ steps }) => steps.length > 0);
    return own;
  }

  /** Reads the document, after a variable for the whole setting has replaced it. */
  readDocument<Value>(read: Read<Value>): Value | undefined {
    const own = this.takeOwnVariable();
    if (own) this.document = { text: own.text, variable: own.name };
    const { document } = this;
    if (!document) return undefined;
    try {
      return fromText(document.text, read);
    } catch (error) {
      const hint = own ? `; give it as JSON, or in parts whose names start with ${own.name}__` : "";
      return this.report(asFailure(error).reason + hint);
    }
  }

  /** Runs user code or a check, and reports its failure. */
  attempt<Result>(run: () => Result, key?: string): Result | undefined {
    try {
      return run();
    } catch (error) {
      return this.report(asFailure(error).reason, key);
    }
  }
}

/** Names match whatever their case and punctuation: `MAX_SIZE` is `maxSize`. */
export function folded(name: string): string {
  return name.replace(/[-_]/g, "").toLowerCase();
}
