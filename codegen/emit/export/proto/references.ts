import { type Catalog, isStringEnum, type ScalarType, type Type, words } from "../../../model/index.js";
import { literalScalar, timeFields, wireFormats } from "../../../wire/index.js";
import { isBundled, type ProtoFile } from "./files.js";
import type { Definition, Symbols } from "./symbols.js";
import { block } from "./text.js";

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
    const carried = core.kind === "literal" ? literalScalar(core) : core;
    if (carried?.kind === "scalar") return this.#scalar(carried);
    const declaration = this.#catalog.declarationOf(core);
    if (!declaration) return this.#bundled("google/protobuf/struct", "google.protobuf.Value");
    return declaration.kind === "enum" && isStringEnum(declaration) ? "string" : this.declared(declaration.id);
  }

  #scalar(type: ScalarType): string {
    const encoding = wireFormats.protobuf.encoding(type);
    const name = encoding.toLowerCase();
    if (wireFormats.protobuf.form(type) !== "message") return name;
    if (encoding !== "DateTimeOffset") return this.#bundled(`google/protobuf/${name}`, `google.protobuf.${encoding}`);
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
    const fields = (timeFields.datetimeoffset ?? []).map(
      ([name, type], index) => `${type} ${words(name).join("_").toLowerCase()} = ${index + 1};`,
    );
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
