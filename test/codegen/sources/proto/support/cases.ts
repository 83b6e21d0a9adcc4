import { readdirSync, readFileSync } from "node:fs";

const folder = new URL("../fixtures/", import.meta.url);

/**
 * The cases in fixtures/*.cases, one to a line: "+" is a file that protoc takes, and "-" one that it refuses. A line
 * with "=" gives the frame for those below it, whose "..." they fill. "§b.proto" starts another file, and "¶" a line.
 */
export const languageCases = readdirSync(folder)
  .filter((name) => name.endsWith(".cases"))
  .flatMap((name) => {
    let frame = "...";
    return readFileSync(new URL(name, folder), "utf8")
      .split("\n")
      .flatMap((line, index) => {
        const [mark, text] = [line[0], line.slice(2)];
        if (mark === "=") frame = text;
        if (mark !== "+" && mark !== "-") return [];
        return {
          place: `${name}:${index + 1}`,
          text,
          valid: mark === "+",
          files: filesOf(frame.split("...").join(text)),
        };
      });
  });

function filesOf(text) {
  const [first, ...others] = text.replaceAll("¶", "\n").split("§");
  return Object.fromEntries([["a.proto", first], ...others.map((other) => /^(\S+) (.*)$/s.exec(other).slice(1))]);
}
