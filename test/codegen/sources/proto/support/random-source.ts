import { languageCases } from "./cases.js";

const tokensOf = (text) => text.match(/"(?:[^"\\\n]|\\.)*"|\w+|\s+|./gs) ?? [];
const vocabulary = [...new Set(languageCases.flatMap(({ text }) => tokensOf(text)))];
const validCases = languageCases.filter(({ valid }) => valid);

/** The files of a valid case, after a few edits to the tokens of one of them. */
export function mutatedFiles(random) {
  const pick = (items) => items[random(items.length)];
  const { files, text } = pick(validCases);
  const path = random(4) ? "a.proto" : pick(Object.keys(files));
  const tokens = tokensOf(files[path]);
  // Most edits go to the case itself, and not to its frame.
  const start = random(4) ? files[path].indexOf(text) : -1;
  const [first, count] =
    start < 0 ? [0, tokens.length] : [tokensOf(files[path].slice(0, start)).length, tokensOf(text).length];
  for (let edits = 1 + random(2); edits > 0; edits--) {
    const at = first + random(count + 1);
    const edit = random(8);
    if (edit < 1) tokens.splice(at, 1 + random(3));
    else if (edit < 2) tokens.splice(at, 0, ` ${pick(vocabulary)} `);
    else if (edit < 4) tokens.splice(Math.max(tokens.indexOf(";", at), -1) + 1, 0, ` ${pick(validCases).text} `);
    else {
      const likeIt = (token) => token.replace(/^[a-z_].*/is, "a").replace(/^\d.*/s, "1")[0];
      const index = tokens[at]?.trim() ? at : at + 1;
      tokens[index] = pick(
        (random(2) ? tokens : vocabulary).filter((t) => t && likeIt(t) === likeIt(tokens[index] || "a")),
      );
    }
  }
  return { ...files, [path]: tokens.join("") };
}

/** Two files that follow the grammar. Names and numbers come from small pools, so that many clash or shadow. */
export function grammaticalFiles(random) {
  const pick = (...items) => items[random(items.length)];
  const rarely = (text, usual = "") => (random(12) ? usual : text);
  const some = (most, make) => Array.from({ length: random(most + 1) }, make).join(" ");
  const typeName = () => pick("A", "B", "C", "D", rarely("p", "E"), rarely("FooEntry", "F"));

  function file(imports) {
    const edition = pick("proto2", "proto3", "2023", "2024", rarely("2026", "proto2"));
    const isEdition = !edition.startsWith("proto");
    const types = [];
    let serial = 0;
    const number = () => rarely(pick(1, 2, 100, 19000, 536870911), ++serial + 2);
    const fieldName = () => rarely(pick("foo", "foo_bar", "fooBar", "Foo", "_foo", "A", "p"), `f${++serial}`);
    const feature = (...choices) => (isEdition || !random(20) ? `features.${pick(...choices)}` : "");
    const presence = () => `field_presence = ${pick("IMPLICIT", "EXPLICIT", "LEGACY_REQUIRED")}`;
    const encodings = [
      "repeated_field_encoding = EXPANDED",
      "repeated_field_encoding = PACKED",
      "message_encoding = DELIMITED",
    ];
    const legacyJson = "json_format = LEGACY_BEST_EFFORT";
    const legacyStyle = "enforce_naming_style = STYLE_LEGACY";
    const option = (text) => (text && !random(3) ? `option ${text};` : "");
    const reference = () => {
      const known = [...types, ...(imports?.types ?? [])];
      if (known.length === 0) return "string";
      const parts = rarely(`${typeName()}.${typeName()}`, pick(...known)).split(".");
      return random(4) ? parts.slice(random(parts.length)).join(".") : `.${parts.join(".")}`;
    };
    const type = () => (random(2) ? reference() : pick("int32", "uint64", "string", "bytes", "bool", "float"));
    const fieldOptions = () => {
      const text = pick(
        `default = ${pick(1, -1, '"a"', "true", "V3", "inf")}`,
        `packed = ${pick(true, false)}`,
        `json_name = "${pick("foo", "fooBar", "f3")}"`,
        pick("lazy = true", "jstype = JS_STRING", "deprecated = true", "ctype = CORD"),
        feature(presence(), "utf8_validation = NONE", legacyStyle),
        feature(presence(), ...encodings),
      );
      return text && !random(4) ? `[${text}]` : "";
    };
    const label = () => {
      const usual = isEdition ? "" : edition === "proto2" ? "optional" : pick("", "optional");
      return random(4) ? rarely(edition === "proto2" ? "required" : usual, usual) : "repeated";
    };
    const field = (scope, labelText, fieldNumber = number()) =>
      edition === "proto2" && !random(8)
        ? `${labelText} group ${typeName()} = ${fieldNumber} ${fieldOptions()} { ${some(1, () => field(scope, label()))} }`
        : `${labelText} ${type()} ${fieldName()} = ${fieldNumber} ${fieldOptions()};`;
    const declared = (keyword, scope, body) => {
      const name = typeName();
      const fullName = scope ? `${scope}.${name}` : name;
      if (types.includes(fullName) && random(10)) return "";
      types.push(fullName);
      const visibility = edition >= "2024" && isEdition ? pick("", "", "export", "local") : "";
      return `${visibility} ${keyword} ${name} { ${body(fullName)} }\n`;
    };
    const enumeration = (scope) =>
      declared("enum", scope, () => {
        const value = (index) => `${rarely(pick("A", "A_V", "V", "v"), `V${++serial}`)} = ${rarely(1, index)};`;
        const extra = rarely(pick("option allow_alias = true;", "reserved 1 to 3;"));
        return `${value(0)} ${some(2, (_, index) => value(index + 1))} ${extra} ${option(feature("enum_type = CLOSED", "enum_type = OPEN", legacyJson))}`;
      });
    const extend = (scope) => `extend ${reference()} { ${field(scope, label(), 1000 + random(6))} }`;
    const member = (scope) =>
      pick(
        () => field(scope, label()),
        () => field(scope, label()),
        () => `map<${rarely(type(), "string")}, ${type()}> ${fieldName()} = ${number()} ${fieldOptions()};`,
        () => `oneof ${fieldName()} { ${field(scope, "")} ${some(1, () => field(scope, ""))} }`,
        () => (scope.length < 8 ? definition(scope) : ""),
        () => rarely(pick("reserved 2, 50 to 100;", isEdition ? "reserved foo;" : 'reserved "foo";')),
        () => option(rarely("deprecated_legacy_json_field_conflicts = true", feature(legacyJson))),
      )();
    const message = (scope) =>
      declared(
        "message",
        scope,
        (inner) => `${some(4, () => member(inner))} ${edition === "proto3" ? "" : "extensions 1000 to 1999;"}`,
      );
    const definition = (scope) => pick(message, message, enumeration, rarely(extend, message))(scope);
    const packageName = pick("", "p", "p.q", "q", "q.p");
    const visibility = `default_symbol_visibility = ${pick("EXPORT_ALL", "LOCAL_ALL", "STRICT")}`;
    const text = [
      `${isEdition ? "edition" : "syntax"} = "${edition}";`,
      packageName && `package ${packageName};`,
      imports && 'import "b.proto";',
      option(feature("field_presence = IMPLICIT", "enum_type = CLOSED", ...encodings, legacyJson)),
      edition === "2024" && option(feature(visibility, legacyStyle)),
      message(packageName),
      some(2, () => definition(packageName)),
      rarely(`service S { rpc ${typeName()}(${reference()}) returns (stream ${reference()}); }`),
    ];
    return { text: text.filter(Boolean).join("\n"), types };
  }

  const imported = random(2) ? file() : undefined;
  return { "a.proto": file(imported).text, ...(imported && { "b.proto": imported.text }) };
}
