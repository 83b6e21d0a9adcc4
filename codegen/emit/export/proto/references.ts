import { type Catalog, isStringEnum, type ScalarName, type Type } from "../../../model/index.js";
import { isBundled, type ProtoFile } from "./files.js";
import type { Definition, Symbols } from "./symbols.js";
import { block } from "./text.js";

const carriers: Partial<Record<ScalarName, string>> = {
  int8: "int32",
  int16: "int32",
  uint8: "uint32",
  uint16: "uint32",
  integer: "int64",
  number: "double",
  uuid: "string",
  decimal: "string",
};

/** Names the types that one file uses, and remembers what it must import or define for them. */
export class References {
  readonly imports = new Set<string>();
  readonly #catalog: Catalog;
  readonly #symbols: Symbols;
  readonly #file: ProtoFile;
  #dateTimeOffset: string | undefined;

  constructor(catalog: Catalog, symbols: Symbols, file: ProtoFile) {
    this.#catalog = catalog;
    this.#symbols = symbols;
    this.#file = file;
  }

  /** The Protobuf type of something that is a single value on the wire. */
  single(core: Type): string {
    if (core.kind === "scalar") return this.scalar(core.name);
    if (core.kind === "literal" && core.value !== null) {
      return typeof core.value === "string" ? "string" : typeof core.value === "number" ? "double" : "bool";
    }
    const declaration = this.#catalog.declarationOf(core);
    if (!declaration) return this.#bundled("google/protobuf/struct", "google.protobuf.Value");
    return declaration.kind === "enum" && isStringEnum(declaration) ? "string" : this.declared(declaration.id);
  }

  scalar(name: ScalarName): string {
    if (name === "timestamp") return this.#bundled("google/protobuf/timestamp", "google.protobuf.Timestamp");
    if (name === "duration") return this.#bundled("google/protobuf/duration", "google.protobuf.Duration");
    if (name !== "datetimeoffset") return carriers[name] ?? name;
    this.#dateTimeOffset ??= this.#symbols.claim(this.#file.package, "DateTimeOffset");
    return this.#shortest(this.#dateTimeOffset);
  }

  declared(id: string): string {
    const declaration = this.#catalog.get(id);
    if (isBundled(declaration)) return this.#bundled(declaration.module, id);
    const { file, fullName } = this.#symbols.definitions.get(id) as Definition;
    if (file !== this.#file) this.imports.add(file.path);
    if (file.package !== this.#file.package) return `.${fullName}`;
    return this.#shortest(file.package === "" ? fullName : fullName.slice(file.package.length + 1));
  }

  /** The definitions that the file needs beyond those of its schema. */
  helpers(): string[] {
    if (!this.#dateTimeOffset) return [];
    const fields = ["int64 seconds = 1;", "int32 nanos = 2;", "sint32 offset_minutes = 3;"];
    return [
      "// An instant, and the offset from UTC of the clock that saw it.",
      ...block(`message ${this.#dateTimeOffset}`, fields),
    ];
  }

  #bundled(module: string, fullName: string): string {
    this.imports.add(`${module}.proto`);
    const isShadowed = this.#symbols.nestedNames.has("google") || /\.google(\.|$)/.test(this.#file.package);
    return isShadowed ? `.${fullName}` : fullName;
  }

  /** A name within the package, spelled in full where it could be taken for a keyword, a nested type, a box or an entry. */
  #shortest(name: string): string {
    const [first = ""] = name.split(".");
    if (/^[A-Z]/.test(first) && !/Entry$|Box(_\d+)?$/.test(first) && !this.#symbols.nestedNames.has(first)) return name;
    return this.#file.package === "" ? `.${name}` : `.${this.#file.package}.${name}`;
  }
}
