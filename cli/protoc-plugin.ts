#!/usr/bin/env node
import { buffer } from "node:stream/consumers";
import { CommandError } from "./exit.js";
import { decodeRequest } from "./plugin/protocol.js";
import { respond } from "./plugin/respond.js";
import { printFailure } from "./print-diagnostics.js";
import { guardStandardStreams } from "./standard-streams.js";

guardStandardStreams();
try {
  const request = process.stdin.isTTY ? undefined : decodeRequest(await buffer(process.stdin));
  if (!request) {
    const remedy = "Run protoc --everwire_out=DIR or buf generate. To do without either, run everwire generate.";
    throw new CommandError("usage", "This plugin expects a CodeGeneratorRequest on standard input.", remedy);
  }
  process.stdout.write(await respond(request));
} catch (error) {
  process.exitCode = printFailure(error);
}
