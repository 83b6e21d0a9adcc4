import { basename } from "node:path";
import {
  type Contract,
  type ContractVersion,
  type Method,
  type Operation,
  type Position,
  referencesIn,
  type Service,
} from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { type Pairing, pairUp } from "./pairing.js";
import type { Revision } from "./revision.js";

// What tells a reader the type of a payload: a manifest, a method, an operation, or the URL in an Any.

export interface Version extends ContractVersion {
  contract: Contract;
  isWritten: boolean;
  /** Versions below the written one are there for old data, and so are those of a contract that is only read. */
  mayBeStored: boolean;
}

/** By manifest. */
export function versionsOf({ schema }: Revision): Map<string, Version> {
  const versions = schema.contracts.flatMap((contract) =>
    contract.versions.map((each) => ({
      ...each,
      contract,
      isWritten: each.version === contract.write,
      mayBeStored: contract.write === false || each.version <= contract.write,
    })),
  );
  return new Map(versions.map((version) => [version.manifest, version]));
}

/** By full name. */
export function methodsOf({ schema }: Revision): Map<string, { service: Service; method: Method }> {
  return new Map(
    schema.services.flatMap((service) =>
      service.methods.map((method) => [`${service.fullName}.${method.name}`, { service, method }]),
    ),
  );
}

/** By address. Where several documents have one, the file tells them apart. `older` is the pairing's writer. */
export function pairOperations(older: Revision, newer: Revision): Pairing<Operation> {
  const [before, after] = [older.schema.operations ?? [], newer.schema.operations ?? []];
  const shared = new Set(
    [before, after].flatMap((all) =>
      [...groupBy(all, ({ address }) => address)].flatMap(([address, group]) => (group.length > 1 ? address : [])),
    ),
  );
  return pairUp(before, after, [
    ({ address, position }) => [`${address} ${position.file}`],
    ({ address, bodies }) => [`${address} ${bodies[0]?.type}`],
    ({ address, position }) => [`${address} ${basename(position.file)}`],
    ({ address, name }) => [shared.has(address) ? `${address} ${name}` : address],
  ]);
}

const anyId = "google.protobuf.Any";

/** A place where a `google.protobuf.Any` travels. */
export interface AnyUse {
  /** The full name of a field, a type, a method or a contract. */
  name: string;
  position: Position;
  /** It is in a file that the project only imports, as `google.rpc.Status.details` is. */
  isImported: boolean;
}

export function anyUsesIn(revision: Revision): AnyUse[] {
  const any = revision.lookUp(anyId);
  if (!any) return [];
  const inTypes = revision.referrers(anyId).flatMap((id): AnyUse[] => {
    const owner = revision.get(id);
    const isImported = owner.imported === true;
    const fields =
      owner.kind === "message" ? owner.fields.filter(({ type }) => referencesIn([type]).includes(anyId)) : [];
    return fields.length > 0
      ? fields.map(({ name, position }) => ({ name: `${owner.fullName}.${name}`, position, isImported }))
      : [{ name: owner.fullName, position: owner.position, isImported }];
  });
  const inMethods = [...methodsOf(revision)]
    .filter(([, { method }]) => method.input === anyId || method.output === anyId)
    .map(([name, { method }]) => ({ name, position: method.position, isImported: false }));
  const inContracts = revision.schema.contracts
    .filter(({ versions }) => versions.some(({ type }) => type === anyId))
    .map(({ name }) => ({ name, position: any.position, isImported: false }));
  return [...inTypes, ...inMethods, ...inContracts];
}

/** Whether the project has an Any of its own, in which each of its messages may travel by name. */
export function hasOwnAny(revision: Revision): boolean {
  return anyUsesIn(revision).some(({ isImported }) => !isImported);
}
