import type { Config } from "../config/index.js";
import type { Diagnostics } from "../model/index.js";
import { isGlob, nameMatcher, suggestName } from "./names.js";

/** For each setting, in the order that they apply: the target with it, or undefined where it means nothing. */
export type Rules<Settings, Target> = {
  [Key in keyof Settings]?: (target: Target, value: NonNullable<Settings[Key]>) => Target | undefined;
};

interface Entry<Settings> {
  pattern: string;
  settings: Settings;
  matches: (name: string) => boolean;
  matched: boolean;
  applied: Set<keyof Settings>;
}

/** The `fields` or `types` of a config. It remembers what was used, so that no setting is silently ignored. */
export class SettingTable<Settings extends object> {
  readonly #section: "fields" | "types";
  readonly #entries: Entry<Settings>[];
  readonly #names: string[] = [];

  constructor(section: "fields" | "types", settings: Record<string, Settings> = {}) {
    this.#section = section;
    // The last entry wins, so a full name goes after every glob.
    this.#entries = Object.entries(settings)
      .sort(([left], [right]) => Number(isGlob(right)) - Number(isGlob(left)))
      .map(([pattern, settings]) => ({
        pattern,
        settings,
        matches: nameMatcher(pattern),
        matched: false,
        applied: new Set(),
      }));
  }

  /** Applies the entries that match any of the target's `names`. */
  apply<Target>(target: Target, names: string[], rules: Rules<Settings, Target>): Target {
    if (this.#entries.length === 0) return target;
    this.#names.push(...names);
    const matching = this.#entries.filter(({ matches }) => names.some(matches));
    for (const entry of matching) entry.matched = true;
    let result = target;
    for (const key of Object.keys(rules) as (keyof Settings)[]) {
      const setters = matching.filter(({ settings }) => settings[key] !== undefined);
      const value = setters.at(-1)?.settings[key];
      const changed = value === undefined || value === null ? undefined : rules[key]?.(result, value);
      if (changed === undefined) continue;
      result = changed;
      for (const { applied } of setters) applied.add(key);
    }
    return result;
  }

  /** `uses` says, for each setting, what it can apply to. */
  reportUnused(uses: Record<keyof Settings, string>, config: Config, diagnostics: Diagnostics): void {
    for (const { pattern, settings, matched, applied } of this.#entries) {
      const path = [this.#section, pattern];
      const quoted = JSON.stringify(pattern);
      if (!matched) {
        const message = `No ${this.#section.slice(0, -1)} matches ${quoted}.`;
        diagnostics.error(config.positionOf?.(path), message, this.#remedyFor(pattern));
        continue;
      }
      for (const key of Object.keys(settings) as (keyof Settings & string)[]) {
        if (applied.has(key)) continue;
        const message = `"${key}" cannot apply to ${isGlob(pattern) ? `anything that matches ${quoted}` : quoted}.`;
        diagnostics.error(config.positionOf?.([...path, key]), message, `It is for ${uses[key]}.`);
      }
    }
  }

  #remedyFor(pattern: string): string {
    const isOwner = (name: string): boolean => name.slice(0, name.lastIndexOf(".")) === pattern;
    if (this.#section === "fields" && this.#names.some(isOwner)) return 'It is a type: put it under "types".';
    return suggestName(pattern, this.#names) ?? "Use a full name, with its package, or a glob.";
  }
}
