import type { Expression } from "../../engine/expression/tree.ts";
import type { JsonText, Pipeline, Step } from "../../engine/recipe/recipe.ts";
import { TRUE, truthIn, variable } from "../lower/expressions.ts";
import type { NamedSteps } from "../lower/rules.ts";
import { afterEffects, failWhen, freshName, THROWN, uses, withoutPath, type Effect } from "../lower/steps.ts";
import { isStackOverflow, unsupported, Unsupported, weightOf } from "../lower/unsupported.ts";
import type { ImportOptions } from "../result.ts";
import type { Project } from "../syntax/project.ts";
import type { Definition, Node, TypeName } from "../syntax/tree.ts";
import type { Call } from "./call.ts";
import type { Helpers } from "./helpers.ts";
import type { Binding, Defined, Scope } from "./scope.ts";
import { FLOAT, JS_VALUE, STRING, UNKNOWN_RESULT, type Type } from "./types.ts";
import {
  data,
  reads,
  THROWS,
  unpack,
  type Closure,
  type Data,
  type Free,
  type Reads,
  type Value,
} from "./values.ts";

/** Limits on the evaluation of one entry, so that no source can make it hang or overflow the stack. */
const MAX_WORK = 60_000;
const MAX_DEPTH = 400;
/** How many bytes of steps are gone over in the time of one evaluation. */
export const WEIGHT_PER_WORK = 200;

export type Finding =
  | { readonly what: "warning"; readonly at: number; readonly message: string; readonly param?: string }
  | { readonly what: "untranslated"; readonly at: number; readonly message: string; readonly code: string }
  | { readonly what: "question"; readonly at: number; readonly name: string };

export interface Isolated<Outcome> {
  readonly value: Outcome;
  readonly effects: readonly Effect[];
}

interface Param {
  readonly name: string;
  readonly value: JsonText;
  /** The recipe has it even if no step reads it. */
  readonly declared?: true;
  /** What the recipe starts with. */
  checks?: Pipeline;
  /** Of a JsPath: the variable that holds its keys. */
  keys?: { readonly name: string; readonly value: Expression };
}

/** What the library needs of the evaluator, which in turn calls the library and so has to be handed in. */
export interface Evaluator {
  evaluate(t: Translation, node: Node, scope: Scope): Value;
  /** What a method of `self` gives. */
  dispatch(self: Value, call: Call): Value;
  /** What a method gives for `args`, or without any. */
  send(t: Translation, self: Value, name: string, scope: Scope, args?: readonly Value[]): Value;
  /** What a name that the source defines gives for the arguments of `call`. */
  use(binding: Binding, call: Call): Value;
  /** The value of a definition without parameters. */
  valueOf(t: Translation, defined: Defined): Value;
}

/** The state of translating one entry. */
export class Translation {
  readonly findings: Finding[] = [];
  readonly params = new Map<string, Param>();
  /** The definitions that turned out to use themselves, and the functions of loops. Their steps come last. */
  readonly rules = new Map<Defined | Closure, { name: string; steps?: Pipeline }>();
  /** The definitions that are being evaluated. */
  readonly active = new Set<Defined>();
  /** The definitions that were used. */
  readonly used = new Set<Definition>();
  /** The steps of each use of a named transformer. */
  readonly namedSteps: NamedSteps[] = [];
  /** A `Format` is wanted for its `Writes`. */
  isWriting = false;
  /** The variable that holds the input of the function that is being lowered. */
  input: string | undefined;
  /** In an entry such as `json.transform(t)`: the variable for the document, and the code that it stands for. */
  document: { readonly name: string; code?: string } | undefined;
  /** The `T` of an enclosing `read[T](…)`, from which Scala infers that of a constraint. */
  expected: TypeName | undefined;
  /** The offset of what is being evaluated. */
  at = 0;
  /** How many places that can throw were met so far. */
  throws = 0;
  work = 0;
  /** The names that only parameters may get. */
  readonly reserved = new Set<string>();
  private effects: Effect[] = [];
  private readonly names = new Set<string>();
  private wish: string | undefined;
  private caught = 0;
  private depth = 0;

  constructor(
    readonly source: Project,
    readonly helpers: Helpers,
    readonly evaluator: Evaluator,
    private readonly options: ImportOptions,
  ) {}

  evaluate(node: Node, scope: Scope): Value {
    return this.evaluator.evaluate(this, node, scope);
  }

  /** Runs `work` as the evaluation of what stands at the offset `at`. */
  visit<Outcome>(at: number, work: () => Outcome): Outcome {
    const outer = this.at;
    this.at = at;
    this.depth++;
    try {
      this.spend(1);
      if (this.depth > MAX_DEPTH) {
        // Endless recursion gets here on each of its branches, so a few such ends use up the work.
        this.work += MAX_WORK / 20;
        unsupported("This nests too deeply");
      }
      return work();
    } catch (caught) {
      const thrown = isStackOverflow(caught) ? new Unsupported("This nests too deeply") : caught;
      if (thrown instanceof Unsupported) thrown.at ??= at;
      throw thrown;
    } finally {
      this.depth--;
      this.at = outer;
    }
  }

  spend(work: number): void {
    if ((this.work += work) > MAX_WORK) unsupported("This grows too large for a recipe");
  }

  /** Runs `work`. If that cannot be translated, it leaves no trace, and `otherwise` runs. */
  attempt<Outcome>(work: () => Outcome, otherwise: (cause: Unsupported) => Outcome): Outcome {
    const { findings, effects, rules } = this;
    const before = { findings: findings.length, effects: effects.length, rules: rules.size };
    try {
      return work();
    } catch (thrown) {
      if (!(thrown instanceof Unsupported)) throw thrown;
      findings.length = before.findings;
      effects.length = before.effects;
      for (const definition of [...rules.keys()].slice(before.rules)) rules.delete(definition);
      return otherwise(thrown);
    }
  }

  /** What `work` gives, if it can be translated. It leaves no trace either way, so its value is only to look at. */
  trial<Outcome>(work: () => Outcome): Outcome | undefined {
    let outcome: Outcome | undefined;
    return this.attempt(
      () => {
        outcome = work();
        return unsupported("");
      },
      () => outcome,
    );
  }

  expecting<Outcome>(type: TypeName | undefined, work: () => Outcome): Outcome {
    const { expected } = this;
    this.expected = type;
    try {
      return work();
    } finally {
      this.expected = expected;
    }
  }

  /** Runs `work` as code in which a `Format` is wanted for its `Writes`, or for its `Reads`. */
  wanting<Outcome>(side: "Reads" | "Writes", work: () => Outcome): Outcome {
    const { isWriting } = this;
    this.isWriting = side === "Writes";
    try {
      return work();
    } finally {
      this.isWriting = isWriting;
    }
  }

  /** Runs `work` as the code of a val, whose name its variables get. */
  naming<Outcome>(name: string | undefined, work: () => Outcome): Outcome {
    const { wish } = this;
    this.wish = name;
    try {
      return work();
    } finally {
      this.wish = wish;
    }
  }

  /** Runs `work` as code whose exceptions are caught. */
  catching<Outcome>(work: () => Outcome): Outcome {
    this.caught++;
    try {
      return work();
    } finally {
      this.caught--;
    }
  }

  /** Runs `work` and keeps its effects apart, for code that does not always run. */
  isolate<Outcome>(work: () => Outcome, input = this.input): Isolated<Outcome> {
    const outer = { effects: this.effects, input: this.input };
    const effects: Effect[] = (this.effects = []);
    this.input = input;
    try {
      return { value: work(), effects };
    } finally {
      Object.assign(this, outer);
    }
  }

  /** `steps`, which do not read their input, after the effects that they depend on. */
  close(effects: readonly Effect[], steps: Pipeline, input = this.input): Pipeline {
    this.spend((effects.length * weightOf([effects, steps])) / WEIGHT_PER_WORK);
    return afterEffects(effects, steps, (rest) => input !== undefined && uses(rest, input));
  }

  /** A name that no variable, parameter or rule has yet. */
  fresh(wish = "it"): string {
    // A variable of this name would hide the result so far of a fold.
    if (wish === "total") return this.fresh("sum");
    const name = freshName(wish, this.names);
    return this.reserved.has(name) ? this.fresh(wish) : name;
  }

  paramName(wish: string): string {
    if (this.reserved.has(wish) && /^[A-Za-z]\w*$/.test(wish)) this.names.delete(wish);
    return freshName(wish, this.names);
  }

  /** The value that `steps` give, which do not read their input. */
  bind(steps: Pipeline, type: Type): Value {
    return unpack(this.named(steps), type);
  }

  named(steps: Pipeline): Expression {
    const name = this.fresh(this.wish ?? "value");
    this.effects.push({ name, steps: withoutPath(steps) });
    return variable(name);
  }

  /** Effects that were kept apart happen here too. */
  repeat(effects: readonly Effect[]): void {
    this.effects.push(...effects);
  }

  check(...steps: Step[]): void {
    if (steps.length > 0) this.effects.push({ steps });
  }

  warn(message: string): void {
    this.findings.push({ what: "warning", at: this.at, message });
  }

  warnOfThrow(cause: string): void {
    this.throws++;
    if (this.caught === 0)
      this.warn(`Play throws an exception here if ${cause}. The recipe reports an error instead`);
  }

  warnOfDouble(type?: Type): void {
    const limit = type === FLOAT ? "A Float keeps about 7" : "A Double keeps about 16";
    this.warn(`${limit} digits, in binary. The recipe's numbers are decimal and exact`);
  }

  warnOfOrder(): void {
    this.warn("Scala orders a Map or Set of more than four entries by hash. The recipe keeps their order");
  }

  throwsIf(condition: Expression, cause: string): void {
    if (truthIn(condition) === false) return;
    this.warnOfThrow(cause);
    this.check(...failWhen(condition, { key: THROWN, message: `makes the Scala throw, as ${cause}` }));
  }

  thrown(): Value {
    this.throwsIf(TRUE, "this line is reached");
    return THROWS;
  }

  /** A parameter whose value the source gives. */
  declaredParam(name: string, value: JsonText): Data {
    if (!this.params.has(name)) this.params.set(name, { name: this.paramName(name), value, declared: true });
    return data(variable(this.params.get(name)!.name), JS_VALUE);
  }

  /** An undefined transformer, as the user has answered. */
  ask({ name, node }: Free): Reads {
    if (name === "email") return reads([{ op: "email" }], STRING);
    this.findings.push({ what: "question", at: node.start, name });
    const { answers = {} } = this.options;
    const answer = Object.hasOwn(answers, name) ? answers[name] : undefined;
    if (answer) return reads(answer === "input" ? [] : [{ op: "pure", value: "{}" }], UNKNOWN_RESULT);
    return this.card(node, new Unsupported(`${name} is not defined here`));
  }

  /** @param whole the code with all that it needs */
  card(node: Node, { reason, at = node.start, playThrows }: Unsupported, whole?: string): Reads {
    const code = this.source.slice(node);
    if (playThrows) this.findings.push({ what: "warning", at, message: reason });
    this.findings.push({ what: "untranslated", at, message: reason, code });
    const { line, file } = this.source.place(node.start);
    const why = file === undefined ? reason : `${reason} (in ${file.replace(/^.*[\\/]/, "")})`;
    return reads([{ op: "scala", code: whole ?? code, line, reason: why }], UNKNOWN_RESULT);
  }
}
