import v8 from "node:v8";

/** These run a lot of code, and each piece only briefly. */
const briefCommands = new Set(["check", "release", "generate"]);

/** The last version of V8 that is known to have the flag. One that lacks it would complain on standard error. */
const newestKnown = 13;

/** Inlining makes V8's compiler take a fifth of such a command's processor time, and the command ends before it pays. */
export function tuneEngine(command: string | undefined): void {
  const isKnown =
    !process.versions.bun && !process.versions.deno && Number.parseInt(process.versions.v8, 10) <= newestKnown;
  if (isKnown && briefCommands.has(command ?? "")) v8.setFlagsFromString("--no-turbo-inlining");
}
