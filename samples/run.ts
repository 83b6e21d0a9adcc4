import { everwire } from "./everwire.js";

// Generates a sample's code, which git does not hold, and then runs the sample.

const configs: Record<string, string[]> = {
  start: ["../schemas/shop/everwire.config.json"],
  events: ["events/release-1.json", "events/release-2.json", "events/release-3.json"],
  queue: ["queue/old/everwire.config.json", "queue/new/everwire.config.json"],
  grpc: ["grpc/everwire.config.json"],
  http: ["http/everwire.config.json"],
  ci: [],
  adopt: [],
};

const name = process.argv[2] ?? "";
const needed = Object.hasOwn(configs, name) && configs[name];
if (!needed) {
  console.error(`Name a sample: ${Object.keys(configs).join(", ")}.`);
  process.exit(2);
}
for (const config of needed) {
  const { status, output } = everwire(new URL(".", import.meta.url), "generate", "--config", config);
  process.stdout.write(output);
  if (status !== 0) process.exit(status ?? 1);
}
await import(`./${name}/main.js`);
