#!/usr/bin/env node
import { run } from "./program.js";
import { guardStandardStreams } from "./standard-streams.js";
import { tuneEngine } from "./tune-engine.js";

tuneEngine(process.argv[2]);
guardStandardStreams();
await run(process.argv.slice(2));
