import type { Config } from "../config/index.js";
import {
  type Diagnostics,
  type Field,
  type Message,
  pascalCase,
  type Schema,
  type View,
  type ViewField,
} from "../model/index.js";
import { memberNames } from "./field-rules.js";
import { nameMatcher, ownerNames, suggestName } from "./names.js";

export interface Candidate {
  message: Message;
  field: Field;
  names: string[];
}

export function resolveViews(schema: Schema, config: Config, diagnostics: Diagnostics): View[] {
  if (!config.views) return [];
  const candidates = schema.declarations.flatMap((message) => (message.kind === "message" ? fieldsOf(message) : []));
  const taken = new Set<string>([""]);

  function matching(patterns: string[], path: string[]): Set<Candidate> {
    const matched = patterns.flatMap((pattern, index) => {
      const matches = nameMatcher(pattern);
      const found = candidates.filter(({ names }) => names.some(matches));
      if (found.length > 0) return found;
      const message = `No field matches ${JSON.stringify(pattern)}.`;
      diagnostics.error(config.positionOf?.([...path, index]), message, remedyFor(pattern, candidates));
      return [];
    });
    return new Set(matched);
  }

  return Object.entries(config.views).map(([name, { allow = [], mask = [] }]) => {
    const path = ["views", name];
    if (taken.has(pascalCase(name))) {
      diagnostics.error(
        config.positionOf?.(path),
        `The view ${JSON.stringify(name)} has no name of its own in code.`,
        "Give it a name in ASCII letters that differs from the others in more than punctuation.",
      );
    }
    taken.add(pascalCase(name));
    const allowed = matching(allow, [...path, "allow"]);
    const masked = matching(mask, [...path, "mask"]);
    const fields = [...new Set([...allowed, ...masked])].map(
      (candidate): ViewField => ({
        message: candidate.message.id,
        field: candidate.field.name,
        show: masked.has(candidate) || candidate.field.redacted ? "mask" : "value",
      }),
    );
    return { name, fields };
  });
}

export function fieldsOf(message: Message): Candidate[] {
  const owners = ownerNames(message);
  return message.fields.map((field) => ({
    message,
    field,
    names: owners.flatMap((owner) => memberNames(field).map((name) => `${owner}.${name}`)),
  }));
}

export function remedyFor(pattern: string, candidates: Candidate[]): string {
  if (candidates.some(({ message }) => message.fullName === pattern)) {
    return `It is a type. Name its fields, or write ${JSON.stringify(`${pattern}.*`)} for all of them.`;
  }
  const members = candidates.filter(({ message, field }) =>
    message.oneofs.some(({ name, property }) => property === field.oneof && `${message.fullName}.${name}` === pattern),
  );
  if (members.length > 0) return `It is a oneof. Name its members, as in ${JSON.stringify(members[0]?.names[0])}.`;
  const names = candidates.flatMap(({ names }) => names);
  return suggestName(pattern, names) ?? "Use a full name, with its package, or a glob.";
}
