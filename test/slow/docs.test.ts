import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { repository, scratchFolder, writeFiles } from "../support/scratch.js";

// A page's fenced blocks run in order, in one folder that has the built package installed. A block whose info string
// names a file is written there; "ts run" and "sh run" must succeed, and "sh run fails" must not. The lines of a
// "text output" block must stand, in order, in what the last run printed. In them, "…" stands for any text.

const pages = [
  "README.md",
  ...readdirSync(join(repository, "docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(repository, page), "utf8");

function blocksOf(page) {
  return [...read(page).matchAll(/^```(\w+) ([^\n]+)\n(.*?)^```$/gms)].map(([, language, info, text]) => ({
    language,
    info,
    text,
  }));
}

function patternOf(output) {
  const lines = output.split("\n").filter((line) => line.trim());
  const escaped = lines.map((line) =>
    line
      .trimEnd()
      .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
      .replaceAll("…", ".*"),
  );
  return new RegExp(escaped.map((line) => `^${line} *$`).join("[^]*?"), "m");
}

function newProject() {
  const folder = scratchFolder([
    { path: "package.json", text: '{ "type": "module" }' },
    { path: "tsconfig.json", text: "{}" },
  ]);
  mkdirSync(join(folder, "node_modules/.bin"), { recursive: true });
  symlinkSync(repository, join(folder, "node_modules/everwire"));
  for (const [name, path] of Object.entries(JSON.parse(read("package.json")).bin)) {
    chmodSync(join(repository, path), 0o755);
    symlinkSync(join(repository, path), join(folder, "node_modules/.bin", name));
  }
  return folder;
}

function run(command, cwd) {
  const PATH = [join(cwd, "node_modules/.bin"), join(repository, "node_modules/.bin"), process.env.PATH].join(
    delimiter,
  );
  const { status, stdout, stderr } = spawnSync("bash", ["-eo", "pipefail", "-c", command], {
    cwd,
    env: { ...process.env, PATH },
  });
  return { succeeded: status === 0, log: `${command}\n${stdout}${stderr}` };
}

beforeAll(() => {
  const { succeeded, log } = run("npm run build", repository);
  expect(succeeded, log).toBe(true);
});

describe("the examples run", () => {
  it.each(pages.filter((page) => blocksOf(page).some(({ info }) => info.startsWith("run"))))("%s", (page) => {
    const folder = newProject();
    try {
      let printed = "";
      for (const { language, info, text } of blocksOf(page)) {
        if (info === "output") {
          expect(printed).toMatch(patternOf(text));
          continue;
        }
        const isRun = info === "run" || info === "run fails";
        if (!isRun || language === "ts") writeFiles(folder, [{ path: isRun ? "example.ts" : info, text }]);
        if (!isRun) continue;
        const { succeeded, log } = run(language === "ts" ? "tsx example.ts" : text, folder);
        expect(succeeded, log).toBe(info === "run");
        printed = log;
      }
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});

it("no page shows a command's output that is not tested", () => {
  const isUntested = (page) =>
    /^```sh run.*\n(?:(?!```).*\n)*```\n\n```text$|^```text\n(?:(?!```).*\n)*?.*\.\w+:\d+:\d+: /m.test(read(page));
  expect(pages.filter(isUntested)).toEqual([]);
});

it("every link leads to a file and a heading", () => {
  const slug = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-");
  const broken = pages.flatMap((page) =>
    [
      ...read(page)
        .replace(/^```.*?^```$/gms, "")
        .matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g),
    ].flatMap(([link, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page;
      const headings = () => [...read(target).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => slug(heading));
      return existsSync(join(repository, target)) && (!anchor || headings().includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});

it("the README lists every page", () => {
  expect(pages.slice(1).filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});
