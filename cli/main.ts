#!/usr/bin/env node
import { guardStandardStreams } from "./payloads/standard-streams.js";
import { run } from "./program.js";

guardStandardStreams();
await run(process.argv.slice(2));
