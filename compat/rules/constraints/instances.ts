import type { Json, JsonType, Rule } from "../../../codegen/model/index.js";
import { remember } from "../../maps.js";
import type { Origins } from "../../matching/origins.js";
import { numbersNear, textsNear } from "../../values/allowed.js";
import { arraysOf } from "./arrays.js";
import { namesIn, objectsOf } from "./objects.js";
import type { Judge, Step } from "./refusals.js";
import { type Aim, deepest, type JsonObject, type Source } from "./source.js";

const kinds: JsonType[] = ["string", "integer", "number", "boolean", "object", "array", "null"];
const plainTexts = ["a", "", "b", "A", "1", "a b", "é", "abc-123_x", "a".repeat(300)];
const plainNumbers = [1, 0, 2, -1, 3, 20, 0.5, -0.5, 0.125, 1e6 + 1, -1e6 - 1, 1e15 + 1];
const choosing = ["$ref", "allOf", "anyOf", "oneOf", "type"];
const mostShared = 500;
const made = new WeakMap<Judge, Instances>();

/** JSON values that a revision's rules take, the plainest first. With an aim, they seek out what other rules refuse. */
export class Instances implements Source {
  readonly judge: Judge;
  readonly #origins: Origins;
  readonly #numbers = new Map<Rule, number>();
  readonly #examples = new Map<string, Json | undefined>();

  constructor(judge: Judge) {
    this.judge = judge;
    this.#origins = judge.origins;
  }

  static of(judge: Judge): Instances {
    return remember(made, judge, () => new Instances(judge));
  }

  *of(rules: Rule[], aim?: Aim): Generator<Json> {
    const allHints = aim ? [...aim.judge.origins.inPlace(aim.rules).keys()] : [];
    const isPaired = aim && !aim.isOwn && !aim.isReversed && allHints.some((rule) => aim.judge.origins.isMessage(rule));
    const outerHints = isPaired ? [...aim.judge.origins.inPlace(aim.rules, false).keys()] : allHints;
    const rivals = isPaired ? this.#rivalsIn(outerHints, aim) : [];
    const onlyChooses = outerHints.every((rule) => Object.keys(rule).every((keyword) => choosing.includes(keyword)));
    const patterns = new Set<string>();
    let hasValues = false;
    for (const parts of this.#ways(rules, [])) {
      // What is inside a message is left to the comparison of that message.
      const message = isPaired ? parts.find((rule) => this.#origins.isMessage(rule)) : undefined;
      const twin = message && outerHints.find(({ $ref }) => $ref === message.$ref);
      const hints = message ? outerHints : allHints;
      const inner = aim && aim.path.length < deepest && !message ? aim : undefined;
      // That no other branch takes the value is worth the time only where it is part of another.
      const demands = parts
        .filter(({ $ref }) => $ref === undefined)
        .map((rule) => (aim?.path.length === 0 ? withoutChoices(rule) : rule));
      const sources = [
        twin && onlyChooses ? [] : this.#candidates(parts, hints, inner),
        twin && aim ? this.#shared(parts, twin, rivals, aim) : [],
      ];
      hasValues ||= twin !== undefined;
      for (const source of sources) {
        for (const value of source) {
          if (!demands.every((rule) => this.judge.takes(rule, value))) continue;
          hasValues = true;
          const isFreeText = typeof value === "string" && !parts.some((rule) => rule.enum);
          for (const { pattern } of isFreeText ? hints : [])
            if (pattern !== undefined && !parts.some((rule) => rule.pattern === pattern)) patterns.add(pattern);
          yield value;
        }
      }
    }
    const isEmpty = this.flatten(rules).some(({ type }) => type?.length === 0);
    aim?.visit(aim.path, [...patterns], hasValues || isEmpty);
  }

  /** The reader's messages that may newly take another branch's values, where `oneOf` forbids that. */
  #rivalsIn(hints: Rule[], { written, judge: { origins } }: Aim): Rule[] {
    const own = [...this.#origins.inPlace(written, false).keys()];
    const [before, after] = [own, hints].map((all) => all.filter(({ oneOf }) => oneOf).length) as [number, number];
    const known = new Set(
      after > before
        ? []
        : own.filter((rule) => this.#origins.isMessage(rule)).map((rule) => this.#origins.fingerprint(rule)),
    );
    return after === 0 ? [] : hints.filter((rule) => origins.isMessage(rule) && !known.has(origins.fingerprint(rule)));
  }

  /** Values that the reader takes both as `twin`, which is its form of `parts`, and as one of `rivals`. */
  *#shared(parts: Rule[], twin: Rule, rivals: Rule[], aim: Aim): Generator<Json> {
    const [tags, declared] = [tagsIn(parts), namesIn(parts)];
    const isClosed = parts.some((rule) => rule.additionalProperties?.type?.length === 0 && !rule.patternProperties);
    const required = parts.flatMap((rule) => rule.required ?? []);
    for (const rival of rivals) {
      if (rival.$ref === twin.$ref || aim.judge.isMisfit(rival, tags, { possible: undefined, required })) continue;
      // No writer sent the properties of a new branch beside those of an old one, though an open object allows that.
      const needsOthers = aim.judge.isMisfit(rival, tags, { possible: declared, required });
      if (needsOthers && (isClosed || this.#isNew(rival, aim))) continue;
      // What the rival did not take before is the likeliest to have been valid.
      const reverse = {
        judge: this.judge,
        rules: [rival],
        written: [rival],
        path: aim.path,
        isOwn: true,
        visit: () => {},
      };
      let count = 0;
      for (const value of Instances.of(aim.judge).of([twin, rival], { ...reverse, isReversed: true })) {
        yield value;
        if (++count === mostShared) break;
      }
    }
  }

  /** Whether none of the writer's branches has the tags of `rival`, and declares all that it requires. */
  #isNew(rival: Rule, { judge, written }: Aim): boolean {
    const parts = Instances.of(judge).flatten([rival]);
    const required = parts.flatMap((rule) => rule.required ?? []);
    const isForerunner = (branch: Rule): boolean =>
      this.#origins.isMessage(branch) &&
      !this.judge.isMisfit(branch, tagsIn(parts)) &&
      required.every((name) => namesIn(this.flatten([branch])).includes(name));
    return ![...this.#origins.inPlace(written, false).keys()].some(isForerunner);
  }

  example(rules: Rule[]): Json | undefined {
    const key = rules.map((rule) => remember(this.#numbers, rule, () => this.#numbers.size)).join();
    if (!this.#examples.has(key)) {
      // A rule that needs a value of itself has none that way.
      this.#examples.set(key, undefined);
      this.#examples.set(key, this.of(rules).next().value);
    }
    return this.#examples.get(key);
  }

  flatten(rules: Rule[], value?: JsonObject): Rule[] {
    const parts = new Set(rules);
    for (const part of parts) {
      const included = part.$ref === undefined ? (part.allOf ?? []) : [this.#origins.at(part.$ref)];
      const chosen = value && part.if && (this.judge.takes(part.if, value) ? part.then : part.else);
      const dependent = Object.entries(part.dependentSchemas ?? {}).filter(
        ([name]) => value && Object.hasOwn(value, name),
      );
      for (const rule of [...included, ...(chosen ? [chosen] : []), ...dependent.map(([, each]) => each)])
        parts.add(rule);
    }
    return [...parts];
  }

  /** The sets of rules that a value can meet: each branch of each union in turn, and each condition. */
  *#ways(rules: Rule[], decided: Rule[][], isVaried = true): Generator<Rule[]> {
    const parts = this.flatten(rules);
    const choice = parts
      .flatMap(({ oneOf, anyOf }) => [oneOf, anyOf])
      .find((branches) => branches && !decided.includes(branches));
    if (choice) {
      // Beyond three unions at once, the combinations are too many to try them all.
      for (const branch of decided.length < 3 ? choice : choice.slice(0, 1))
        yield* this.#ways([...parts, branch], [...decided, choice], isVaried);
      return;
    }
    yield parts;
    for (const part of isVaried ? parts : []) {
      if (part.if) yield* this.#ways([...parts, part.if, part.then ?? {}], decided, false);
      if (part.else) yield* this.#ways([...parts, part.else], decided, false);
    }
  }

  *#candidates(parts: Rule[], hints: Rule[], aim: Aim | undefined): Generator<Json> {
    const listed = parts.find((rule) => rule.enum)?.enum;
    if (listed) {
      yield* listed;
      return;
    }
    const allowed = kinds.filter((kind) =>
      parts.every(({ type }) => !type || type.includes(kind) || (kind === "integer" && type.includes("number"))),
    );
    const isObject = parts.some(({ properties, required }) => properties ?? required);
    const all = [...this.conditionsOf(parts), ...hints];
    for (const kind of isObject
      ? allowed.toSorted((left, right) => Number(right === "object") - Number(left === "object"))
      : allowed) {
      if (kind === "string")
        yield* [
          ...textsNear(parts.filter(({ format, pattern }) => format ?? pattern)),
          "a",
          ...textsNear(all),
          ...plainTexts,
        ];
      else if (kind === "integer" || kind === "number")
        yield* [1, ...numbersNear(all), ...plainNumbers].filter(
          (number) => Number.isInteger(number) === (kind === "integer"),
        );
      else if (kind === "boolean") yield* [true, false];
      else if (kind === "null") yield null;
      else yield* kind === "array" ? arraysOf(this, parts, hints, aim) : objectsOf(this, parts, hints, aim);
    }
    yield* all.flatMap((rule) => rule.enum ?? []);
  }

  conditionsOf(parts: Rule[]): Rule[] {
    const conditional = parts.flatMap((rule) => [
      rule.not,
      rule.if,
      rule.then,
      rule.else,
      ...Object.values(rule.dependentSchemas ?? {}),
    ]);
    return [...parts, ...this.#origins.inPlace(conditional.filter((rule) => rule !== undefined)).keys()];
  }

  varied(parts: Rule[], aim: Aim | undefined, step: Step, rulesOf: (rule: Rule) => Rule[]): Iterable<Json> {
    if (!aim) return [];
    const spell = (origins: Origins, rules: Rule[]): string =>
      [...origins.inPlace(rules)]
        .flatMap(([rule, route]) =>
          rulesOf(rule).map((each) => route + (aim.isReversed ? origins.fingerprint(each) : origins.surface(each))),
        )
        .join();
    if (spell(this.#origins, aim.written) === spell(aim.judge.origins, aim.rules)) return [];
    const rules = [...aim.judge.origins.inPlace(aim.rules).keys()].flatMap(rulesOf);
    const written = [...this.#origins.inPlace(aim.written).keys()].flatMap(rulesOf);
    return rules.length > 0
      ? this.of(parts.flatMap(rulesOf), { ...aim, rules, written, path: [...aim.path, step], isOwn: false })
      : [];
  }
}

function withoutChoices(rule: Rule): Rule {
  const { oneOf, anyOf, allOf: _, unevaluatedItems: __, unevaluatedProperties: ___, ...rest } = rule;
  return oneOf || anyOf ? rest : rule;
}

function tagsIn(parts: Rule[]): JsonObject {
  const properties = parts.flatMap((rule) => Object.entries(rule.properties ?? {}));
  return Object.fromEntries(
    properties.flatMap(([name, rule]) => (rule.enum?.length === 1 ? [[name, rule.enum[0] as Json]] : [])),
  );
}
