import type { Config } from "../../codegen/config/index.js";
import { groupBy } from "../maps.js";
import type { Note } from "../report.js";
import type { ConstraintNote } from "../running/constraints.js";

export type RaisedNote = ConstraintNote & Pick<Note, "revisions">;

/** One note for each change, however many roots, formats and revisions bring it up, at the level that the config sets. */
export function gatherNotes(raised: RaisedNote[], { rules = {} }: Config): Note[] {
  const wanted = raised.filter(({ rule }) => rules[rule] !== "off");
  const topics = groupBy(
    wanted,
    ({ topic, rule, subject, message, direction }) =>
      topic ?? JSON.stringify([rule, subject.type, subject.field, message, direction]),
  );
  return [...topics.values()].map((group) => {
    const errors = group.filter(({ rule }) => rules[rule] === "error");
    // A type that others are combined from has the shortest name.
    const shown = (errors.length > 0 ? errors : group).reduce((best, note) =>
      note.subject.type.length < best.subject.type.length ? note : best,
    );
    const { message, subject, direction = "backward", rule, witness } = shown;
    const revisions = [...new Set(group.flatMap((note) => note.revisions))];
    return {
      message,
      ...subject,
      direction,
      revisions,
      rule,
      level: errors.length > 0 ? "error" : "note",
      ...(witness && { witness }),
    };
  });
}
