import { type Named, newMember } from "../nodes.js";
import type { MethodNode, ServiceNode } from "../tree.js";
import type { Cursor } from "./cursor.js";
import { parseMessageName } from "./fields.js";
import { parseOptionStatement } from "./options.js";

const methodShape = "A method reads: rpc Name(Request) returns (Response);";

export function parseService(cursor: Cursor): void {
  const service: ServiceNode = newMember("service", cursor.file, cursor.name("the service's name"), { methods: [] });
  cursor.file.services.push(service);
  service.comment = cursor.block(service, () => {
    if (cursor.accept("option")) parseOptionStatement(cursor, service);
    else if (!cursor.accept(";")) parseMethod(cursor, service);
  });
}

function parseMethod(cursor: Cursor, service: ServiceNode): void {
  cursor.expect("rpc", methodShape);
  const named = cursor.name("the method's name");
  const [clientStreaming, input] = parseMethodType(cursor);
  cursor.expect("returns", methodShape);
  const [serverStreaming, output] = parseMethodType(cursor);
  const method: MethodNode = newMember("method", service, named, { input, output, clientStreaming, serverStreaming });
  service.methods.push(method);
  if (!cursor.at("{")) {
    method.comment = cursor.endStatement();
    return;
  }
  method.hasBody = true;
  method.comment = cursor.block(method, () => {
    if (cursor.accept(";")) return;
    cursor.expect("option", "A method's body holds only options.");
    parseOptionStatement(cursor, method);
  });
}

function parseMethodType(cursor: Cursor): [streaming: boolean, type: Named] {
  cursor.expect("(", methodShape);
  const streaming = cursor.accept("stream");
  const type = parseMessageName(cursor);
  cursor.expect(")", methodShape);
  return [streaming, type];
}
