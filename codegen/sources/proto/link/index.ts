import { Diagnostics } from "../../../model/index.js";
import type { SourceFile } from "../../source.js";
import { findBundled } from "../bundled/index.js";
import { membersOf } from "../nodes.js";
import { decodeCustomOptions } from "../settings/decode.js";
import { parseFile } from "../syntax/file.js";
import type { FileNode, MemberNode, MessageNode, Node, Reference } from "../tree.js";
import { interpretDefault } from "./defaults.js";
import { optionPlaces } from "./option-support.js";
import { OptionInterpreter } from "./options.js";
import { Resolver } from "./resolver.js";
import { Symbols } from "./symbols.js";

/** Binds the names in `files`, which come each after its imports, and interprets their options and defaults. */
export function link(files: FileNode[], symbols: Symbols, diagnostics: Diagnostics): void {
  const units = files.map((file) => ({ file, members: membersOf(file) }));
  for (const { file, members } of units) symbols.declare(file, members);
  for (const { file, members } of units) {
    const resolver = new Resolver(file, symbols, diagnostics);
    for (const member of members) bindNames(member, resolver);
    interpretOptions([file, ...members], resolver, diagnostics);
    for (const node of [file, ...members]) decodeOptions(node, symbols, diagnostics);
    for (const member of members) {
      if (member.kind === "field" && member.default) member.defaultValue = interpretDefault(member, diagnostics);
    }
  }
}

function bindNames(member: MemberNode, resolver: Resolver): void {
  const scope = member.parent.fullName;
  const bind = <Target>(reference: Reference<Target>, target: Target | undefined) => {
    if (target) reference.target = target;
  };
  if (member.kind === "field") {
    const { type, extendee } = member;
    if (typeof type === "object") bind(type, resolver.resolve(type, scope, "type"));
    if (!extendee) return;
    bind(extendee, resolver.resolve(extendee, scope, "message"));
    resolver.symbols.addExtension(member);
  } else if (member.kind === "method") {
    for (const type of [member.input, member.output]) bind(type, resolver.resolve(type, scope, "message"));
  }
}

function interpretOptions(nodes: Node[], resolver: Resolver, diagnostics: Diagnostics): void {
  const optioned = nodes.filter(({ options }) => options.length > 0);
  // Standard options go first, as those of a custom option's own definition say where it may be used.
  for (const custom of [false, true]) {
    for (const node of optioned) {
      const interpreter = new OptionInterpreter(node, resolver, diagnostics);
      for (const statement of node.options) {
        if (statement.path.some(({ bracketed }) => bracketed) !== custom) continue;
        interpreter.interpret(statement, optionsMessageOf(node, resolver.symbols));
      }
    }
  }
}

function decodeOptions(node: Node, symbols: Symbols, diagnostics: Diagnostics): void {
  if (!node.encodedOptions) return;
  try {
    const custom = decodeCustomOptions(node.encodedOptions, optionsMessageOf(node, symbols), symbols);
    node.settings = new Map([...(node.settings ?? []), ...custom]);
  } catch (error) {
    const remedy = "Build the descriptor set again, with protoc or buf.";
    diagnostics.error(node.position, `These options are damaged: ${(error as Error).message}`, remedy);
  }
}

/** Standard options need no import: a file that has no descriptor.proto among its imports gets the bundled one. */
export function optionsMessageOf(node: Node, symbols: Symbols): MessageNode {
  const { message } = optionPlaces[node.kind];
  const own = symbols.get(`google.protobuf.${message}`);
  if (own?.kind === "message" && own.fields.every(({ type }) => typeof type === "string" || type.target)) return own;
  return standardMessage(message);
}

let standardSymbols: Symbols | undefined;

/** A message of the bundled descriptor.proto. */
export function standardMessage(name: string): MessageNode {
  if (!standardSymbols) {
    const diagnostics = new Diagnostics();
    const descriptor = parseFile(findBundled("google/protobuf/descriptor.proto") as SourceFile, diagnostics);
    standardSymbols = new Symbols(diagnostics);
    link([descriptor], standardSymbols, diagnostics);
  }
  return standardSymbols.get(`google.protobuf.${name}`) as MessageNode;
}
