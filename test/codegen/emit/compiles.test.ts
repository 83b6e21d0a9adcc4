import { expect, test } from "vitest";
import { toJavaScript } from "../../../codegen/javascript/index.js";
import { build, typeErrors } from "../../support/build.js";
import { everyType, urlConverter } from "../../support/every-type.js";

const requested = {
  emit: ["zod", "equality", "patch", "bind"],
  views: { log: { allow: ["*"], mask: ["shop.Card.number"] }, audit: { allow: ["shop.Order.items"] } },
  registries: { shop: { include: ["shop.*"] } },
};

const settings = {
  readonly: true,
  int64: "string",
  timestamp: "date",
  fields: {
    "{shop.Order.id,shop.Order.voucher,fleet.Trip.stops,Profile.nickname,Profile.tags,Pen.ink}": {
      convert: "./url.js#url",
    },
    "{shop.Order.items,fleet.Trip.card,Drawing.tree}": { raw: true },
  },
};

test.each([
  ["with no settings", {}],
  ["with settings", settings],
])("the outputs on request compile %s", (_, config) => {
  const { project, files } = build({ ...everyType, "url.ts": urlConverter }, { ...requested, ...config });
  expect(typeErrors(project)).toEqual([]);
  expect(files.flatMap(toJavaScript)).toHaveLength(files.length * 2);
});
