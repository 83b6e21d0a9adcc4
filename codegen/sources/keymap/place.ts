import type { Described, Diagnostics, Position } from "../../model/index.js";
import type { DocumentPath } from "../document/index.js";
import type { KeyMapFile } from "./load.js";

/** A member of a key map, for positions and errors. */
export class Place {
  readonly file: KeyMapFile;
  readonly path: DocumentPath;
  readonly #diagnostics: Diagnostics;

  constructor(file: KeyMapFile, diagnostics: Diagnostics, path: DocumentPath = []) {
    this.file = file;
    this.path = path;
    this.#diagnostics = diagnostics;
  }

  at(...steps: DocumentPath): Place {
    return new Place(this.file, this.#diagnostics, [...this.path, ...steps]);
  }

  get position(): Position {
    return this.file.document.positionOf(this.path);
  }

  describe(entry: { description?: string | undefined; deprecated?: boolean | undefined }): Described {
    const { description, deprecated } = entry;
    return { position: this.position, ...(description && { description }), ...(deprecated && { deprecated }) };
  }

  notice(message: string, remedy: string): void {
    this.#diagnostics.notice(this.position, message, remedy);
  }

  nameError(message: string, remedy?: string): undefined {
    this.#diagnostics.error(this.position, message, remedy);
  }

  valueError(message: string, remedy?: string): undefined {
    this.#diagnostics.error(this.file.document.valuePositionOf(this.path), message, remedy);
  }
}
