import { isPlain, isSelector } from "../../json/paths/path.ts";
import { parseJson } from "../../json/reading/parse.ts";
import type { Json } from "../../json/values/value.ts";
import type { ExpressionPlace, StepWatch } from "../../engine/declaration/step-watch.ts";
import type { Compute } from "../../engine/expression/functions/definition.ts";
import { FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { operandsOf, type Expression } from "../../engine/expression/tree.ts";
import { Failure, type Issue } from "../../engine/issues/failure.ts";
import type { Step } from "../../engine/recipe/recipe.ts";
import { definitionOf } from "../../engine/steps/index.ts";
import { ARGUMENT_TRAPS } from "../traps/argument-traps.ts";
import { CONDITION_TRAPS } from "../traps/condition-traps.ts";
import { DATE_TRAPS } from "../traps/date-traps.ts";
import { EQUALITY_TRAPS } from "../traps/equality-traps.ts";
import { LIST_TRAPS } from "../traps/list-traps.ts";
import { Survey } from "../paths/survey.ts";
import { TEXT_TRAPS } from "../traps/text-traps.ts";
import { isNumericText, type Trap } from "../traps/trap.ts";
import { TYPE_TRAPS } from "../traps/type-traps.ts";

const TRAPS = [
  ...CONDITION_TRAPS,
  ...DATE_TRAPS,
  ...ARGUMENT_TRAPS,
  ...EQUALITY_TRAPS,
  ...TYPE_TRAPS,
  ...TEXT_TRAPS,
  ...LIST_TRAPS,
];

/** The time that a node failed on a value of the wrong type. */
export interface Mismatch {
  readonly issue: Issue;
  /** What its operands gave. */
  readonly operands: readonly (Json | undefined)[];
}

/** What is known of one node of an expression. */
export class NodeState {
  /** What it gave last. */
  value: Json | undefined;
  /** Of a call of `map` or the like: what `$` was outside it last. */
  current: Json | undefined;
  readonly loops: boolean;
  /** Of a path. */
  readonly survey: Survey | undefined;
  /** It is a path, and failed because it found nothing. */
  failed = false;
  /** The first, or the first that involves a number in a text. */
  mismatch: Mismatch | undefined;
  readonly operands: readonly NodeState[];
  traps: readonly TrapState[] = [];
  /** The last issue that passed through it, which tells a node's own failure from that of an operand. */
  private thrown: Issue | undefined;

  /** @param loop the call of `map` or the like whose item `$` is here */
  constructor(
    readonly node: Expression,
    readonly parent?: NodeState,
    readonly loop?: NodeState,
  ) {
    if (node.type === "path" && node.path.length > 0)
      this.survey = new Survey(node.path, node.path.some(isSelector) ? "lists" : "nothing");
    if (node.type === "literal") this.value = parseJson(node.json);
    this.loops = node.type === "call" && FUNCTIONS[node.name].perItem === true;
    this.operands = operandsOf(node).map(
      (operand, i) => new NodeState(operand, this, this.loops && i > 0 ? this : loop),
    );
  }

  /** This state and all below it, in reading order. */
  all(): NodeState[] {
    return [this, ...this.operands.flatMap((operand) => operand.all())];
  }

  /** Where a path starts: at `$`, or at what its operand gave. */
  private start(current: Json): Json | undefined {
    return this.operands.length > 0 ? this.operands[0]!.value : current;
  }

  /** A path is walked a second time only if what it gave leaves a doubt. */
  surveyAfter(survey: Survey, current: Json, value: Json | undefined): void {
    const isEmptyList = value?.kind === "array" && !isPlain(survey.path) && value.length === 0;
    if (value && !isEmptyList && !survey.nestsLists) return survey.matched();
    const start = this.start(current);
    if (start) survey.see(start);
  }

  fail(current: Json, issue: Issue): void {
    const { survey, mismatch } = this;
    this.value = undefined;
    if (issue.key === "error.path.missing") {
      this.failed = true;
      if (survey && !survey.done) this.surveyAfter(survey, current, undefined);
    } else if (
      !mismatch?.operands.some(isNumericText) &&
      this.operands.every((each) => each.thrown !== issue)
    ) {
      const operands = this.operands.map(({ value }) => value);
      if (!mismatch || operands.some(isNumericText)) this.mismatch = { issue, operands };
    }
    this.thrown = issue;
  }
}

export class TrapState {
  /** The operands' values when the slip showed. */
  shown: readonly [Json | undefined, Json | undefined] | undefined;
  settled = false;

  constructor(
    readonly trap: Trap,
    private readonly first: NodeState,
    private readonly second: NodeState | undefined,
  ) {}

  look(current: Json, result: Json | undefined): void {
    const a = this.first.value;
    const b = this.second?.value;
    const verdict = this.trap.judge(a, b, result, current);
    if (verdict === undefined) return;
    if (verdict === "sound" || verdict === "cleared") this.shown = undefined;
    else if (verdict === "slip" || !this.shown) this.shown = [a, b];
    this.settled = verdict === "slip" || verdict === "sound";
  }
}

export interface WatchedExpression {
  readonly place: ExpressionPlace;
  readonly root: NodeState;
  /** It is a condition for searching, in which a failure counts as false. */
  readonly lenient: boolean;
}

/** Follows the expressions of a step through a run: what their paths find, and what their operators are given. */
export class ExpressionWatch implements StepWatch {
  matches = 0;
  readonly expressions: WatchedExpression[] = [];
  private readonly states = new Map<Expression, NodeState>();

  constructor(private readonly step: Step) {}

  add(tree: Expression, place: ExpressionPlace): void {
    const { step, states } = this;
    const root = new NodeState(tree);
    const lenient = "where" in place || definitionOf(step.op).fields[place.field]!.lenient === true;
    this.expressions.push({ place, root, lenient });
    for (const state of root.all()) states.set(state.node, state);
    for (const state of root.all()) {
      const setting = { step, place, lenient, root: tree, parent: state.parent?.node };
      state.traps = TRAPS.flatMap((make) => make(state.node, setting) ?? []).map((trap) => {
        const [first, second] = trap.operands.map((operand) => states.get(operand));
        return new TrapState(trap, first!, second);
      });
    }
  }

  observe<Value extends Json | undefined>(node: Expression, compute: Compute<Value>): Compute<Value> {
    const state = this.states.get(node);
    if (!state || (node.type === "literal" && state.traps.length === 0)) return compute;
    const { survey, loops } = state;
    let open = state.traps;
    return (current, context) => {
      let value: Value;
      if (loops) state.current = current;
      try {
        state.value = value = compute(current, context);
      } catch (thrown) {
        if (thrown instanceof Failure) state.fail(current, thrown.issues[0]!);
        throw thrown;
      }
      if (survey && !survey.done) state.surveyAfter(survey, current, value);
      for (let i = 0; i < open.length; i++) {
        open[i]!.look(current, value);
        if (open[i]!.settled) open = open.toSpliced(i--, 1);
      }
      return value;
    };
  }
}
