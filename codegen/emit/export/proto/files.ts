import { type Declaration, referencesOf, type Schema, type Service, typeIdentifier } from "../../../model/index.js";
import { freeName } from "../names.js";
import { protoIdentifier } from "./text.js";

export interface ProtoFile {
  path: string;
  package: string;
  declarations: Declaration[];
  services: Service[];
}

/** Every Protobuf toolchain brings these files. */
export function isBundled({ id, module }: Declaration): boolean {
  return id.startsWith("google.protobuf.") && module.startsWith("google/protobuf/");
}

/** A type without a package, whose name is unique only in its module, takes the module's path for one. */
export function splitName(named: Declaration | Service): { packageName: string; segments: string[] } {
  const all = named.fullName.split(".");
  if ("id" in named && named.id !== named.fullName) {
    return { packageName: named.module.split("/").map(protoIdentifier).join("."), segments: all };
  }
  const start = all.findIndex((_, index) => typeIdentifier(all.slice(index)) === named.name);
  return { packageName: all.slice(0, start).join("."), segments: all.slice(start) };
}

/** A file for each module and package. Those that would import each other, which protoc refuses, become one. */
export function planFiles({ declarations, services }: Schema): ProtoFile[] {
  const files = new Map<string, ProtoFile>();
  const stems = new Set<string>();
  const fileOf = (named: Declaration | Service): ProtoFile => {
    const { packageName } = splitName(named);
    const key = `${named.module}#${packageName}`;
    const known = files.get(key);
    if (known) return known;
    const stem = freeName(named.module, (name) => !stems.has(name));
    const file = { path: `${stem}.proto`, package: packageName, declarations: [], services: [] };
    stems.add(stem);
    files.set(key, file);
    return file;
  };
  const homes = new Map(declarations.filter((one) => !isBundled(one)).map((one) => [one.id, fileOf(one)]));
  for (const declaration of declarations) homes.get(declaration.id)?.declarations.push(declaration);
  for (const service of services) fileOf(service).services.push(service);

  const imports = new Map(
    [...files.values()].map((file) => [file, new Set(usedBy(file).flatMap((id) => homes.get(id) ?? []))]),
  );
  const reach = new Map([...imports.keys()].map((file) => [file, reachableFrom(file, imports)]));
  const merged = new Set<ProtoFile>();
  for (const [file, reached] of reach) {
    if (merged.has(file)) continue;
    for (const other of reached) {
      if (other === file || !reach.get(other)?.has(file)) continue;
      file.declarations.push(...other.declarations);
      file.services.push(...other.services);
      merged.add(other);
    }
  }
  return [...files.values()].filter((file) => !merged.has(file));
}

function usedBy({ declarations, services }: ProtoFile): string[] {
  const methods = services.flatMap((service) => service.methods);
  return [...declarations.flatMap(referencesOf), ...methods.flatMap(({ input, output }) => [input, output])];
}

function reachableFrom(start: ProtoFile, imports: Map<ProtoFile, Set<ProtoFile>>): Set<ProtoFile> {
  const reached = new Set([start]);
  for (const file of reached) for (const next of imports.get(file) ?? []) reached.add(next);
  return reached;
}
