import { type Declaration, Diagnostics, mapParts, mapTypes, referencesOf, type Type } from "../../../model/index.js";
import { readProtoFiles } from "../../proto/index.js";
import type { SourceContext } from "../../source.js";
import type { ProtobufContent } from "./outline.js";

/** Reads the Protobuf schemas of messages. Each stands alone, so two may well declare the same name. */
export class ProtobufPayloads {
  /** Those that the other sources do not have. */
  readonly declarations: Declaration[] = [];
  readonly #context: SourceContext;
  readonly #known: Map<string, Declaration>;
  readonly #byText = new Map<string, Declaration[]>();

  constructor(known: Declaration[], context: SourceContext) {
    this.#context = context;
    this.#known = new Map(known.map((declaration) => [declaration.id, declaration]));
  }

  /** The id of the message that a payload is: the one that is named, or else the one that no other holds. */
  typeOf(content: ProtobufContent): string | undefined {
    const text = content.file.text.replace(/\n+/, "\n");
    if (!this.#byText.has(text)) this.#byText.set(text, this.#read(content));
    const own = this.#byText.get(text) ?? [];
    const messages = own.filter(({ kind }) => kind === "message");
    const held = new Set(own.flatMap((holder) => referencesOf(holder).filter((id) => id !== holder.id)));
    const isNested = ({ id }: Declaration): boolean => own.some((outer) => id.startsWith(`${outer.id}.`));
    const marked = messages.filter(({ description }) => description?.includes("@RootNode"));
    const outermost = messages.filter((message) => !held.has(message.id) && !isNested(message));
    const named = messages.filter(({ fullName }) => `.${fullName}`.endsWith(`.${content.message}`));
    const [root, rival] = content.message ? named : marked.length > 0 ? marked : outermost;
    if (root && !rival) {
      delete this.#known.get(root.id)?.imported;
      return root.id;
    }
    if (messages.length === 0 && this.#context.diagnostics.failed) return undefined;
    this.#context.diagnostics.error(
      content.position,
      content.message
        ? `${content.file.location} has no single message called ${JSON.stringify(content.message)}.`
        : "Nothing tells which message of this Protobuf schema is the payload.",
      'Put the comment "// @RootNode" above it, or name it in the $ref, as in "order.proto#Order".',
    );
    return undefined;
  }

  #read({ file, title }: ProtobufContent): Declaration[] {
    const diagnostics = new Diagnostics();
    const read = readProtoFiles([file], { ...this.#context, diagnostics }).declarations;
    const reported = new Set(this.#context.diagnostics.all.map((diagnostic) => JSON.stringify(diagnostic)));
    this.#context.diagnostics.all.push(...diagnostics.all.filter((one) => !reported.has(JSON.stringify(one))));
    const isOwn = ({ position }: Declaration): boolean => position.file === file.location;
    const own = read.filter(isOwn);
    const clashes = own.some(({ id, module }) => (this.#known.get(id)?.module ?? module) !== module);
    const declarations = clashes ? qualified(read, own, title.join(".")) : read;
    for (const declaration of declarations) {
      if (this.#known.has(declaration.id)) continue;
      this.#known.set(declaration.id, declaration);
      this.declarations.push(declaration);
    }
    return declarations.filter(isOwn);
  }
}

/** `all`, with `prefix` before the full names of `own`. */
function qualified(all: Declaration[], own: Declaration[], prefix: string): Declaration[] {
  const ids = new Map(own.map(({ id }) => [id, `${prefix}.${id}`]));
  const rename = (type: Type): Type =>
    type.kind === "reference" ? { ...type, id: ids.get(type.id) ?? type.id } : mapParts(type, rename);
  return all.map((declaration) => {
    const id = ids.get(declaration.id);
    return id ? { ...mapTypes(declaration, rename), id, fullName: id } : declaration;
  });
}
