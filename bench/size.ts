import { join } from "node:path";
import { type Format, formats } from "../codegen/model/index.js";
import { bundleSize } from "./support/bundle.js";
import { inProject, ownSchemas } from "./support/folders.js";
import { generateEverwire, googleProto, type ProtoFile, peerGenerators } from "./support/generators.js";
import { printTable } from "./support/table.js";

// What a browser downloads for the codecs, runtime included.

const order = { root: ownSchemas, path: "order.proto" };
const cluster = googleProto("google/container/v1/cluster_service.proto");

const cases: [title: string, file: ProtoFile, type?: string, halves?: string[]][] = [
  ["Order", order, "Order"],
  ["Order, encode only", order, "Order", ["encode"]],
  ["Order, decode only", order, "Order", ["decode"]],
  ["cluster_service.proto, all", cluster],
  ["cluster_service.proto, MaxPodsConstraint", cluster, "MaxPodsConstraint"],
];

const kilobytes = (size: number): string => `${(size / 1000).toFixed(2)} kB`;
const reexport = (names: string[] | undefined, module: string): string =>
  `export ${names ? `{ ${names} }` : "*"} from ${JSON.stringify(module)};`;

await inProject(async (folder) => {
  const rows: string[][] = [];
  for (const [index, [title, file, type, halves]] of cases.entries()) {
    const out = join(folder, String(index));
    const { schema } = await generateEverwire(file, join(out, "size"), { optimize: "size" });
    await generateEverwire(file, join(out, "speed"));
    const stem = file.path.replace(/\.proto$/, "");
    const all = schema.declarations.filter(({ module, kind }) => module === stem && kind === "message");
    const names = (type ? [type] : all.map(({ name }) => name)).flatMap((name) =>
      (halves ?? ["encode", "decode"]).map((half) => half + name),
    );
    const sizeOf = (entry: string | false): string => (entry ? kilobytes(bundleSize(entry, folder)) : "");
    const ours = (format: Format): string =>
      ["size", "speed"]
        .map((optimize) => sizeOf(reexport(names, join(out, optimize, `${stem}.${format}.js`))))
        .join(" / ");
    const tsProto = reexport(type ? [type] : undefined, peerGenerators["ts-proto"](file, join(out, "ts-proto")));
    const pbfNames = (halves ?? ["encode", "decode"]).map((half) =>
      half === "encode" ? ["write", "PbfWriter"] : ["read", "PbfReader"],
    );
    const pbf =
      file === order &&
      reexport(
        pbfNames.map(([verb]) => `${verb}${type}`),
        peerGenerators.pbf(file, join(out, "pbf")),
      ) +
        reexport(
          pbfNames.map(([, name]) => name as string),
          "pbf",
        );
    rows.push([title, ...formats.map(ours), sizeOf(tsProto), sizeOf(pbf)]);
  }
  printTable(["Minified and gzipped, for size / for speed", ...formats, "ts-proto", "pbf"], rows);
});
