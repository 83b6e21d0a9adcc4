import type { Service } from "../../model/index.js";
import { code, generated, runtime } from "../code/index.js";
import type { Output } from "../output.js";
import { commentOn } from "../values/index.js";
import { methodEntry, methodSignature, servicesOf } from "./calls.js";
import { claimPaths } from "./claim-paths.js";

export function emitRpc(output: Output): void {
  claimPaths(output, output.schema.services.map(pathOf), "rpc");
  for (const [service, calls] of servicesOf(output, "RPC", ["protobuf", "json"])) {
    const path = pathOf(service);
    const name = service.fullName.replace(/.*\./, "");
    const entries = calls.map((call) => {
      const { idempotency } = call.method;
      return methodEntry(call, runtime.support("rpcMethod"), idempotency && code`idempotencyLevel: ${idempotency},`);
    });
    output.add(
      path,
      code`${commentOn(service)}
      export const ${generated(path, `${service.name}Definition`)}: {
        readonly name: ${name};
        readonly fullName: ${service.fullName};
        readonly methods: {
          ${calls.map((call) => methodSignature(call, runtime.support.type("RpcMethod")))}
        };
      } = {
        name: ${name},
        fullName: ${service.fullName},
        methods: {
          ${entries}
        },
      };`,
    );
  }
}

function pathOf({ module }: Service): string {
  return `${module}.rpc`;
}
