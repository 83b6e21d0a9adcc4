import type { Method, Service } from "../../model/index.js";

/** grpc-js puts methods on its client and looks them up on plain objects, and `await` would call a `then`. */
const takenKeys = new Set([
  ...Object.getOwnPropertyNames(Object.prototype),
  ..."prototype then close getChannel waitForReady checkOptionalUnaryResponseArguments checkMetadataAndOptions".split(
    " ",
  ),
  ...["Unary", "ClientStream", "ServerStream", "BidiStream"].map((kind) => `make${kind}Request`),
]);

/** `PlaceOrder` goes by `placeOrder`. Where that is taken it keeps its own name, or else gets a `$`. */
export function methodKeys({ methods }: Service): Map<Method, string> {
  const names = new Set(methods.map(({ name }) => name));
  const keyOf = ({ name }: Method): string => {
    const lowered = name.charAt(0).toLowerCase() + name.slice(1);
    if (!takenKeys.has(lowered) && !names.has(lowered)) return lowered;
    return takenKeys.has(name) ? `${name}$` : name;
  };
  return new Map(methods.map((method) => [method, keyOf(method)]));
}

/** Whether grpc-js may also know the method by the name in the schema. */
export function hasOriginalName({ name }: Method, key: string): boolean {
  return name !== key && !takenKeys.has(name);
}
