import type { KeyCheck } from "../json/map-keys.js";
import { readList } from "../json/read/collections.js";
import { readMembers, readText } from "../json/text.js";
import type { Binder, Setting, Variable } from "./setting.js";

/** A setting's parts, each with what every layer says about it. */
export class Parts<Step extends string | number> {
  readonly all = new Map<Step, Setting>();
  readonly #whole: Setting;

  constructor(whole: Setting) {
    this.#whole = whole;
  }

  at(step: Step): Setting {
    const part = this.all.get(step) ?? this.#whole.child(step);
    this.all.set(step, part);
    return part;
  }

  addText(step: Step, text: string): void {
    const part = this.at(step);
    if (part.document) part.report("it is given twice");
    part.document = { text, variable: this.#whole.document?.variable };
  }

  addVariable(step: Step, variable: Variable): void {
    this.at(step).variables.push({ ...variable, steps: variable.steps.slice(1) });
  }

  /** The key that a variable means: an entry that is already there in any case, or else a new one as written. */
  keyLike(this: Parts<string>, name: string): string {
    if (this.all.has(name)) return name;
    return [...this.all.keys()].find((key) => key.toLowerCase() === name.toLowerCase()) ?? name;
  }
}

export function bindList(item: Binder): Binder {
  return (setting) => {
    const parts = new Parts<number>(setting);
    const texts = setting.readDocument((reader) => readList(reader, readText)) ?? [];
    for (const [index, text] of texts.entries()) parts.addText(index, text);
    for (const variable of setting.variables) {
      const [step = ""] = variable.steps;
      if (/^\d{1,9}$/.test(step)) parts.addVariable(Number(step), variable);
      else setting.report(`${setting.place} is a list, so its items go by number`, variable.name);
    }
    const items = [...parts.all].sort(([left], [right]) => left - right);
    const gap = items.findIndex(([index], place) => index !== place);
    if (gap >= 0)
      setting.report(`${setting.child(gap).variableName} must be set too`, items[gap]?.[1].variables[0]?.name);
    return items.map(([, part]) => item(part));
  };
}

export function bindMap(value: Binder, checkKey: KeyCheck = (key) => key): Binder {
  return (setting) => {
    const parts = new Parts<string>(setting);
    for (const [name, text] of setting.readDocument(readMembers) ?? []) {
      const key = setting.attempt(() => checkKey(name), setting.document?.variable ?? setting.child(name).place);
      if (key !== undefined) parts.addText(key, text);
    }
    for (const variable of setting.variables) {
      const key = setting.attempt(() => checkKey(parts.keyLike(variable.steps[0] ?? "")), variable.name);
      if (key !== undefined) parts.addVariable(key, variable);
    }
    return Object.fromEntries([...parts.all].map(([key, part]) => [key, value(part)]));
  };
}
