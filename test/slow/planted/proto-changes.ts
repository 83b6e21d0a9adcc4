import { chooser } from "./generated.js";

const scalars = "bool int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed64 float double string bytes".split(
  " ",
);
const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());

/** Each field and enum value that has a line to itself, with the blocks that it stands in. */
function membersOf(file, lines) {
  const blocks = [];
  return lines.flatMap((line, index) => {
    const code = line.replace(/\/\/.*/, "");
    const [, label = "", type, name, number] =
      /^\s*(repeated |optional )?(?:([\w.]+) +)?(\w+) *= *(\d+);\s*$/.exec(code) ?? [];
    const owner = blocks
      .filter(([keyword]) => keyword !== "oneof")
      .map(([, title]) => title)
      .join(".");
    const member = name
      ? [{ file, index, label, type, name, number: Number(number), owner, inOneof: blocks.at(-1)[0] === "oneof" }]
      : [];
    if (code.includes("{")) blocks.push(code.trim().split(/[\s{]+/));
    if (code.includes("}")) blocks.pop();
    return member;
  });
}

const isField = ({ type }) => type !== undefined;
const isScalar = ({ type }) => scalars.includes(type);
const isSingle = (member) => isScalar(member) && !member.label && !member.inOneof;
const isValue = ({ type, number }) => type === undefined && number > 0;
const spell = ({ label, type, name, number }, options = "") => `${label}${type ?? ""} ${name} = ${number}${options};`;
const alter = (more) => (member) => ({ text: spell({ ...member, ...more }) });
const otherThan = ({ type }, pick) => pick(scalars.filter((each) => each !== type));

/** By name: the members that it fits, and the new text of one. `other` is a sibling that it fits too. */
const changes = {
  "change a scalar": [isScalar, (member, _, pick) => alter({ type: otherThan(member, pick) })(member)],
  "message to string": [(member) => isField(member) && !isScalar(member), alter({ type: "string" })],
  "renumber a field": [isField, alter({ number: 900 })],
  "swap two numbers": [
    isField,
    (member, other) =>
      other && {
        text: spell({ ...member, number: other.number }),
        otherText: spell({ ...other, number: member.number }),
      },
  ],
  "rename a field": [isField, (member) => ({ ...alter({ name: "planted" })(member), renamed: "planted" })],
  "change json_name": [isField, (member) => ({ text: spell(member, ' [json_name = "planted"]') })],
  "reuse a number": [
    isScalar,
    (member, _, pick) => ({ ...alter({ name: "planted", type: otherThan(member, pick) })(member), renamed: "planted" }),
  ],
  "single to repeated": [isSingle, alter({ label: "repeated " })],
  "repeated to single": [({ label }) => label === "repeated ", alter({ label: "" })],
  "move two fields into a oneof": [
    isSingle,
    (member, other) => other && { text: `oneof planted { ${spell(member)} ${spell(other)} }`, otherText: "" },
  ],
  "renumber an enum value": [isValue, alter({ number: 900 })],
  "rename an enum value": [isValue, (member) => ({ ...alter({ name: "PLANTED" })(member), renamed: "PLANTED" })],
  "remove an enum value": [isValue, ({ number }) => ({ text: `reserved ${number};` })],
  "harmless: add an enum value": [isValue, (member) => ({ text: `${spell(member)} PLANTED = 900;` })],
  "harmless: add a field": [
    isField,
    (member, _, pick) => ({ text: `${spell(member)} ${pick(scalars)} planted = 900;` }),
  ],
  "harmless: remove a field": [
    (member) => isField(member) && !member.inOneof,
    ({ number }) => ({ text: `reserved ${number};` }),
  ],
  "harmless: rename and keep json_name": [
    isField,
    (member) => ({
      text: spell({ ...member, name: "planted" }, ` [json_name = "${camel(member.name)}"]`),
      renamed: "planted",
    }),
  ],
  "harmless: add optional": [isSingle, alter({ label: "optional " })],
  "harmless: deprecate": [isField, (member) => ({ text: spell(member, " [deprecated = true]") })],
};

/** A copy of `files` with one change, at the members that `names` lists, of the message or enum `owner`. */
export function plantInProto(files, random) {
  const pick = chooser(random);
  const members = Object.entries(files).flatMap(([file, text]) => membersOf(file, text.split("\n")));
  for (;;) {
    const kind = pick([...Object.keys(changes), "change a scalar", "change a scalar"]);
    const [fits, change] = changes[kind];
    const member = pick(members.filter(fits));
    const other =
      member &&
      pick(
        members.filter(
          (each) => each !== member && each.file === member.file && each.owner === member.owner && fits(each),
        ),
      );
    const plant = member && change(member, other, pick);
    if (!plant) continue;
    const lines = files[member.file].split("\n").with(member.index, plant.text);
    if (plant.otherText !== undefined) lines[other.index] = plant.otherText;
    const names = [member.name, plant.renamed, plant.otherText !== undefined && other.name].filter(Boolean);
    const owner = `${/^package (.+);/m.exec(files[member.file])[1]}.${member.owner}`;
    return {
      kind,
      changed: { ...files, [member.file]: lines.join("\n") },
      owner,
      names,
      renamed: plant.renamed && [member.name, plant.renamed],
    };
  }
}
