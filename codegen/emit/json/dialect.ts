import { wireFormats } from "../../wire/index.js";
import { type Dialect, reader } from "../self-describing/index.js";
import { table } from "./names.js";
import { reading } from "./read-message.js";
import { json, runtime, runtimeCall } from "./scope.js";
import { values } from "./values.js";
import { wellKnownBodies } from "./well-known.js";
import { writing } from "./write-message.js";

export const dialect: Dialect = {
  format: json,
  wire: wireFormats.json,
  runtime,
  values,
  table,
  reading,
  writing,
  unions: {
    read: (_, { discriminator }) => ({
      tag: runtimeCall("peekTag", reader, discriminator),
      unknownCase: runtimeCall("readUnknownCase", reader, discriminator),
    }),
    openCase: () => undefined,
  },
  ownForm: (scope, message) => message.wellKnown && wellKnownBodies(scope, message, message.wellKnown),
};
