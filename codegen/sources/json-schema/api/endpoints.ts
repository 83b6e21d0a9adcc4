import { countEach } from "../lowering/spelling.js";
import type { Node } from "./node.js";
import { withoutParameterNames } from "./outline.js";

const methods = ["get", "put", "post", "delete", "options", "head", "patch", "trace", "query"];

/** One method of a path, a webhook or a callback. */
export interface Endpoint {
  node: Node;
  pathItems: Node[];
  address: string;
  /** What it is called if it has no `operationId`. */
  spelling: string;
  /** The API makes this call, and does not answer it. */
  isOutgoing: boolean;
}

export function endpointsOf(root: Node): Endpoint[] {
  const paths = withoutExtensions(root.at("paths").followed());
  const blurred = countEach(paths.map(({ key }) => withoutParameterNames(key)));
  const webhooks = ["webhooks", "x-webhooks"].flatMap((section) => root.at(section).followed().members());
  return [
    ...paths.flatMap((item) => {
      const path = blurred.get(withoutParameterNames(item.key)) === 1 ? withoutParameterNames(item.key) : item.key;
      const spelling = item.key.replaceAll("{", "by {");
      return endpointsIn(item, false, [], (method) => [`${method.toUpperCase()} ${path}`, `${method} ${spelling}`]);
    }),
    ...webhooks.flatMap((item) =>
      endpointsIn(item, true, [], (method) => [
        `webhook ${item.key} ${method.toUpperCase()}`,
        `${method === "post" ? "" : method} ${item.key} webhook`,
      ]),
    ),
  ];
}

/** `callers` are the path items whose callbacks lead here. */
function endpointsIn(
  item: Node,
  isOutgoing: boolean,
  callers: string[],
  label: (method: string) => [address: string, spelling: string],
): Endpoint[] {
  const target = item.followed();
  if (callers.includes(target.id)) return [];
  // A path item may have operations of its own beside its `$ref`.
  const usual = methods.map((method) => (item.at(method).isPresent ? item : target).at(method));
  return [...usual, ...target.at("additionalOperations").members()].flatMap((written) => {
    const method = written.key;
    const node = written.followed();
    if (!node.isPresent) return [];
    const [address, spelling] = label(method);
    const callbacks = node.at("callbacks").members();
    const called = callbacks.flatMap((callback) =>
      withoutExtensions(callback.followed()).flatMap((url, index) => {
        const name = index === 0 ? callback.key : `${callback.key} ${url.key}`;
        return endpointsIn(url, !isOutgoing, [...callers, target.id], (inner) => [
          `${address} callback ${name} ${inner.toUpperCase()}`,
          `${node.text("operationId") ?? spelling} ${inner === "post" ? "" : inner} ${name}`,
        ]);
      }),
    );
    return [{ node, pathItems: [target, item], address, spelling, isOutgoing }, ...called];
  });
}

export function withoutExtensions(node: Node): Node[] {
  return node.members().filter(({ key }) => !key.startsWith("x-"));
}
