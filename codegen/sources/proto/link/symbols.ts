import { type Diagnostics, describePosition } from "../../../model/index.js";
import type { FieldNode, FileNode, MemberNode, Node } from "../tree.js";

export interface Package {
  kind: "package";
  fullName: string;
  /** The first file that declares it, or a package below it. */
  file: FileNode;
}

export type Definition = MemberNode | Package;

/** Every definition of a set of files, by full name. */
export class Symbols {
  readonly #byName = new Map<string, Definition>();
  readonly #extensions = new Map<string, FieldNode>();
  readonly #diagnostics: Diagnostics;

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  get(fullName: string): Definition | undefined {
    return this.#byName.get(fullName);
  }

  all(): Iterable<Definition> {
    return this.#byName.values();
  }

  extension(extendee: string, number: number): FieldNode | undefined {
    return this.#extensions.get(`${number} ${extendee}`);
  }

  addExtension(field: FieldNode): void {
    this.#extensions.set(`${field.number} ${field.extendee?.target?.fullName}`, field);
  }

  declare(file: FileNode, members: MemberNode[]): void {
    for (const fullName of packagesOf(file)) this.#add({ kind: "package", fullName, file });
    for (const member of members) {
      // Enum values are siblings of their enum, as in C++.
      const scope: Node = member.kind === "enum value" ? member.parent.parent : member.parent;
      member.fullName = member.name ? qualify(scope.fullName, member.name) : scope.fullName;
      if (member.kind !== "extension range") this.#add(member);
    }
  }

  #add(definition: Definition): void {
    const earlier = this.#byName.get(definition.fullName);
    if (!earlier) this.#byName.set(definition.fullName, definition);
    else if (earlier.kind !== "package" || definition.kind !== "package") this.#reportClash(definition, earlier);
  }

  #reportClash(definition: Definition, earlier: Definition): void {
    // When two types clash, the clashes of their members add nothing.
    if (definition.kind !== "package" && definition.parent.kind !== "file") {
      if (this.#byName.get(definition.parent.fullName) !== definition.parent) return;
    }
    const isBackwards = earlier.file === definition.file && positionOf(earlier).line > positionOf(definition).line;
    const [first, second] = isBackwards ? [definition, earlier] : [earlier, definition];
    this.#diagnostics.error(
      positionOf(second),
      `"${second.fullName}" is already defined, as ${describeKind(first)} at ${describePosition(positionOf(first))}.`,
      clashRemedy(first, second),
    );
  }
}

function positionOf(definition: Definition) {
  const { file } = definition;
  return definition.kind === "package" ? (file.packagePosition ?? file.position) : definition.position;
}

export function describeKind(node: Definition | FileNode): string {
  if (node.kind === "message" && node.entryOf) return `the entry type of the map "${node.entryOf.name}"`;
  return `${node.kind.startsWith("e") ? "an" : "a"} ${node.kind}`;
}

function clashRemedy(...pair: [Definition, Definition]): string {
  const [first, second] = pair;
  if (first.kind === "enum value" && second.kind === "enum value" && first.parent !== second.parent) {
    return "Enum values share the scope around their enum: start each with the name of its enum.";
  }
  const entry = pair.find((definition) => definition.kind === "message" && definition.entryOf);
  return entry ? `The name is taken by ${describeKind(entry)}: rename one of them.` : "Rename one of them.";
}

export function qualify(scope: string, name: string): string {
  return scope ? `${scope}.${name}` : name;
}

/** `a.b.c` gives `a`, `a.b` and `a.b.c`. */
export function packagesOf({ fullName }: FileNode): string[] {
  return fullName ? fullName.split(".").map((_, index, parts) => parts.slice(0, index + 1).join(".")) : [];
}
