import { describe, expect, test } from "vitest";
import { thrown } from "../support/build.js";
import { generate, sources } from "./sources.js";

describe.each(sources)("legacy JSON with $source", (subject) => {
  const { high } = subject;
  const plain = generate(subject);

  test("lenient takes quoted booleans and numbers, and names in any case", () => {
    const { decode, encode } = generate(subject, { types: { Doc: { lenient: true } } });
    const doc = decode('{"ENABLED":"True","retrylimit":"3","Level":"high","counts":["1"]}');
    expect(doc).toStrictEqual(plain.createDoc({ enabled: true, retryLimit: 3, level: high, counts: [1n] }));
    expect(encode(doc)).toEqual(plain.encode(doc));
    expect(thrown(() => decode('{"enabled":"maybe"}'))).toMatchObject({ code: "wrong_type", path: "Doc.enabled" });
    expect(thrown(() => decode('{"enabled":true,"Enabled":false}')).code).toBe("duplicate_field");
  });

  test("lenient leaves other fields strict", () => {
    const { decode } = generate(subject, { fields: { "Doc.retryLimit": { lenient: true } } });
    expect(thrown(() => decode('{"enabled":"true"}')).path).toBe("Doc.enabled");
    expect(decode('{"ENABLED":true}').enabled).toBeUndefined();
  });

  test("aliases are read, and today's names are written", () => {
    const fields = { "Doc.link": { aliases: ["url"] }, "Level.High": { aliases: ["Urgent"] } };
    const { decode, encode } = generate(subject, { fields });
    expect(encode(decode('{"url":"a","level":"Urgent"}'))).toEqual(plain.encode({ link: "a", level: high }));
    expect(thrown(() => decode('{"url":"a","link":"b"}')).code).toBe("duplicate_field");
    expect(thrown(() => generate(subject, { fields: { "Doc.link": { aliases: ["links"] } } })).message).toContain(
      "names both",
    );
  });

  test("an alias is read where MessagePack holds names", () => {
    const types = { Doc: { layout: "names" } };
    const renamed = Object.entries(subject.files).map(([path, source]) => [
      path,
      (typeof source === "string" ? source : JSON.stringify(source)).replace(/\blink\b/, "url"),
    ]);
    const old = generate({ files: Object.fromEntries(renamed), format: "msgpack" }, { types });
    const { decode } = generate(
      { ...subject, format: "msgpack" },
      { types, fields: { "Doc.link": { aliases: ["url"] } } },
    );
    expect(decode(old.encode({ url: "a" })).link).toBe("a");
  });

  test("ignoreKeys passes over metadata in a dictionary", () => {
    const text = '{"prices":{"$schema":"a","a":{"cents":1},"$id":[]}}';
    expect(generate(subject, { fields: { "Doc.prices": { ignoreKeys: ["$*"] } } }).decode(text).prices).toEqual({
      a: { cents: 1 },
    });
    expect(thrown(() => plain.decode(text)).path).toBe("Doc.prices.$schema");
  });

  test.each([2, "\t"])("indent %j lays the text out as JSON.stringify does", (indent) => {
    const doc = plain.createDoc({ link: '{"a":[', total: {}, parts: [{ cents: 1 }, {}], prices: { a: { cents: 2 } } });
    expect(plain.stringifyDoc(doc, { indent })).toBe(JSON.stringify(JSON.parse(plain.stringifyDoc(doc)), null, indent));
  });
});

describe.each(sources.slice(0, 2))("naming with $source", (subject) => {
  test.each([
    ["camel", "retryLimit"],
    ["snake", "retry_limit"],
    ["kebab", "retry-limit"],
    ["pascal", "RetryLimit"],
  ])("%s writes %s, and still reads the usual name", (naming, name) => {
    const { stringifyDoc, decode } = generate(subject, { naming });
    const doc = decode('{"retryLimit":1}');
    expect(JSON.parse(stringifyDoc(doc))).toMatchObject({ [name]: 1 });
    expect(decode(stringifyDoc(doc))).toStrictEqual(doc);
  });

  test.each(["protobuf", "msgpack"])("leaves %s alone", (format) => {
    const encode = (config) => generate({ ...subject, format }, config).encode({ retryLimit: 1 });
    expect(encode({ naming: "snake" })).toEqual(encode({}));
  });
});

test("naming cannot apply to JSON Schema, which fixes its names", () => {
  expect(thrown(() => generate(sources[2], { types: { Doc: { naming: "snake" } } })).message).toContain("cannot apply");
});
