import { basename } from "node:path";
import {
  type Contract,
  type ContractVersion,
  type Field,
  type Message,
  type Method,
  type Operation,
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

/** The fields of the revision's own messages that hold a `google.protobuf.Any`. */
export function anyFieldsOf(revision: Revision): [Message, Field][] {
  const holdsAny = ({ type }: Field): boolean => referencesIn([type]).includes(anyId);
  return revision
    .referrers(anyId)
    .map((id) => revision.get(id))
    .flatMap((owner) =>
      owner.kind === "message" && !owner.imported
        ? owner.fields.filter(holdsAny).map((field): [Message, Field] => [owner, field])
        : [],
    );
}

const anyId = "google.protobuf.Any";
