import { register } from "tsx/esm/api";

// On Node.js 20, a worker does not inherit the loader that runs TypeScript.
register();
await import("./worker.ts");
