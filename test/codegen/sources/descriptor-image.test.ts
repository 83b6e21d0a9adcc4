import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { buf } from "../../support/buf.js";
import { build } from "../../support/build.js";
import { workspace } from "../../support/cli.js";

const proto = `edition = "2023";
package shop;
import "google/protobuf/descriptor.proto";
import "google/protobuf/timestamp.proto";
extend google.protobuf.FieldOptions { string unit = 50000; }
// An order.
message Order {
  int64 id = 1 [features.field_presence = IMPLICIT, jstype = JS_STRING];
  map<string, Status> lines = 2;
  google.protobuf.Timestamp at = 3;
  oneof paid { string card = 4 [debug_redact = true]; sint32 cents = 5 [(unit) = "cent"]; }
  bytes tag = 6 [default = "a\\001"];
  reserved 9 to 11;
}
enum Status { STATUS_NONE = 0; STATUS_PAID = 1; }
service Orders { rpc Watch(Order) returns (stream Order); }`;

const withoutPositions = ({ declarations, services }) =>
  JSON.parse(
    JSON.stringify([declarations.filter(({ module }) => module === "order"), services], (key, value) =>
      key === "position" ? undefined : value,
    ),
  );

test.each(["image.json", "image.yaml"])("buf's %s gives the model that the text does", (name) => {
  const { folder, path } = workspace({ "order.proto": proto });
  expect(buf(["build", "-o", name], folder)).toMatchObject({ ok: true });
  const { schema, notices } = build({ [name]: readFileSync(path(name), "utf8") }, { formats: ["json"] });
  expect(withoutPositions(schema)).toEqual(
    withoutPositions(build({ "order.proto": proto }, { formats: ["json"] }).schema),
  );
  expect(notices.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Custom options are not read.*shop.unit/),
  ]);
});

test("one of the wrong shape is refused", () => {
  expect(() => build({ "a.json": { file: [{ name: "a.proto", messageType: 1 }] } })).toThrow(
    "a.json:1:1: This is not a FileDescriptorSet",
  );
});
