import { checkRecipe } from "../../engine/compile.ts";
import { printExpression } from "../../engine/expression/print.ts";
import type { Pipeline, Recipe, Step } from "../../engine/recipe/recipe.ts";
import { definitionOf } from "../../engine/steps/index.ts";
import { ROOT_VARIABLE } from "../../engine/variables/scope.ts";
import { givesObject } from "../../export/scala/steps/gives-object.ts";
import { recipeOf } from "../assemble.ts";
import { evaluateReads } from "../evaluate/cards.ts";
import { finish, tidy } from "../lower/tidy.ts";
import { Unsupported, unsupported } from "../lower/unsupported.ts";
import type { Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_VALUE } from "../symbolic/types.ts";
import { namesIn, type Definition, type Node } from "../syntax/tree.ts";
import { jsonAt } from "./constants.ts";
import { CONTROL_READINGS, operandsAt, when } from "./control.ts";
import { expressionAt, isParentName } from "./expressions.ts";
import { withoutObjectCheck, type PipelineAt } from "./fields.ts";
import { functionOf } from "./match.ts";
import type { ExportedObject } from "./recognize.ts";
import { asChecks, noted, rejoined, withInputAs } from "./rejoin.ts";
import { mismatch, Site } from "./site.ts";
import { templatedStepAt } from "./templated.ts";
import { usesDerived, verifiedAt } from "./verified.ts";

/**
 * Reads an export back by the templates that wrote it, so that the recipe has the steps that it had.
 * Whatever was edited into something else is left to the general import.
 * @throws Unsupported
 */
export function readExport(t: Translation, object: ExportedObject, scope: Scope): Recipe {
  const fields = object.paramsClass?.params ?? [];
  const top = new Site({ t, object, params: fields.map(({ name }) => name) });
  const declared = fields.map(({ name, fallback }) => ({ name, value: jsonAt(fallback ?? mismatch(), top) }));
  const { body } = object.definition("transformer")!;
  const inner = top.match("transformerWith(Params())", body) && object.definition("transformerWith");
  const [main, site] = top.tried(() => top.inside((inner ?? { body }).body)) ?? [body, top];

  const reader = new PipelineReader(site, scope);
  const steps = reader.main(main);
  const rules = [...reader.rules(), ...(recipeOf(t, { steps: [], type: JS_VALUE }).rules ?? [])];
  const params = [...declared, ...[...t.params.values()].map(({ name, value }) => ({ name, value }))];
  const recipe = { steps, ...(rules.length > 0 && { rules }), ...(params.length > 0 && { params }) };
  const [issue] = checkRecipe(recipe);
  return issue ? unsupported(`Its steps would not run: ${issue.message}`) : recipe;
}

class PipelineReader {
  /** The rules that were called, by their names in the recipe. */
  private readonly called = new Map<string, Definition>();
  /** By offset, the node that the comment above that place belongs to. */
  private readonly noted = new Map<number, Node>();
  private inputs = 0;

  constructor(
    private readonly top: Site,
    private readonly scope: Scope,
  ) {}

  main(node: Node): Pipeline {
    const found = this.inputFunction(node, this.top);
    const root = { variable: ROOT_VARIABLE, type: "JsValue" };
    const steps =
      found?.name === ROOT_VARIABLE
        ? this.pipelineAt(...this.top.with(ROOT_VARIABLE, root).inside(found.body))
        : this.pipelineAt(node, this.top);
    const shorter = withoutObjectCheck(steps);
    return givesObject(shorter) ? shorter : steps;
  }

  /** Reading one may call others, which join the map that is being walked. */
  *rules(): Generator<{ name: string; steps: Pipeline }> {
    for (const [name, { params, body }] of this.called) {
      const site = params
        .flat()
        .reduce(
          (outer, param) => outer.with(param.name, { variable: param.name, type: "JsValue" }),
          this.top,
        );
      yield { name, steps: this.pipelineAt(...site.inside(body)) };
    }
  }

  private readonly pipelineAt: PipelineAt = (node, site, isUsed = true) => {
    const steps = operandsAt("andThen", site.resolved(node), site).flatMap((operand, index, all) => {
      const resolved = site.resolved(operand);
      const isLastUsed = isUsed || index < all.length - 1;
      const note = this.noteAbove(operand) ?? this.noteAbove(resolved);
      const read = site.file.t.visit(resolved.start, () =>
        site.match("$first andThen $last", resolved)
          ? this.pipelineAt(resolved, site, isLastUsed)
          : (site.tried(() => this.stepsAt(resolved, site, isLastUsed)) ??
            this.byGeneralImport(resolved, site)),
      );
      return noted(read, note);
    });
    return isUsed ? steps : asChecks(steps);
  };

  /** The comment lines right above the code. Of several steps that start there, the outermost gets them. */
  private noteAbove(node: Node): string | undefined {
    const { text } = this.top.file.t.source.main.source;
    const lines: string[] = [];
    let end = text.lastIndexOf("\n", node.start);
    if (text.slice(end, node.start).trim() !== "" || (this.noted.get(node.start) ?? node) !== node)
      return undefined;
    this.noted.set(node.start, node);
    while (end > 0) {
      const start = text.lastIndexOf("\n", end - 1);
      const comment = /^\s*\/\/ ?(.*)/.exec(text.slice(start + 1, end))?.[1];
      if (comment === undefined) break;
      lines.unshift(comment);
      end = start;
    }
    return lines.length > 0 ? lines.join("\n") : undefined;
  }

  private stepsAt(node: Node, site: Site, isUsed: boolean): Pipeline {
    if (site.match("Reads.of[JsValue]", node)) return [];
    const widened = site.match("$reads.widen[JsValue]", node)?.one("reads");
    if (widened) return this.pipelineAt(widened, site, isUsed);
    const pathless = site.match("forgetPath($reads)", node)?.one("reads");
    if (pathless) return this.withoutPath(pathless, site);
    const input = this.inputFunction(node, site);
    if (input && isParentName(input.name)) return [this.asParent(input.name, input.body, site, isUsed)];

    const computed = (): Step => computeAt(node, site);
    const branching = (): Step => when(node, site, this.pipelineAt);
    const readings = [
      () => templatedStepAt(node, site, isUsed, this.pipelineAt),
      () => this.ruleAt(node, site),
      ...CONTROL_READINGS.map((read) => () => read(node, site, this.pipelineAt)),
      // An if may be either. Where the expression cannot be verified, the step is the safe reading.
      ...(usesDerived([node], site) ? [branching, computed] : [computed, branching]),
    ];
    for (const read of readings) {
      const step = site.tried(read);
      if (step) return rejoined(step);
    }
    return mismatch();
  }

  private withoutPath(node: Node, site: Site): Pipeline {
    const steps = site.tried(() => [computeAt(node, site)]) ?? this.pipelineAt(node, site);
    return steps.some(({ op }) => definitionOf(op).leavesPath)
      ? [{ op: "replace", path: "$", steps }]
      : steps;
  }

  /** `Reads.of[JsValue].flatMap(name => body)` */
  private inputFunction(node: Node, site: Site): { name: string; body: Node } | undefined {
    const next = site.match("Reads.of[JsValue].flatMap($next)", node)?.one("next");
    const found = next && functionOf(next);
    return found && { name: found.names[0]!, body: found.body };
  }

  private asParent(name: string, body: Node, site: Site, isUsed: boolean): Step {
    const { text } = site.file.t.source.main.source;
    let variable: string;
    do variable = `outer${++this.inputs}`;
    while (text.includes(variable));
    const [result, inner] = site.with(name, { variable, type: "JsValue", isOwn: true }).inside(body);
    return withInputAs(variable, this.pipelineAt(result, inner, isUsed));
  }

  /** A rule reads variables by their names, so an argument of another name is bound by a `let`. */
  private ruleAt(given: Node, site: Site): Step {
    const node = site.match("__.lazyRead($rule)", given)?.one("rule") ?? given;
    const [callee, args] = node.kind === "apply" ? [node.target, node.args] : [node, []];
    if (callee.kind !== "name" || !/.Rule$/.test(callee.name)) mismatch();
    const local = site.locals.get(callee.name);
    const definition =
      local && "definition" in local ? local.definition : site.file.object.definition(callee.name);
    const params = definition?.params.flat();
    if (!definition || params?.length !== args.length) mismatch();
    const name = callee.name.replace(/Rule$/, "");
    const values = args.map((arg) => printExpression(expressionAt(arg, site)));
    this.called.set(name, definition);
    return params.reduce<Step>(
      (step, param, i) =>
        values[i] === `$${param.name}`
          ? step
          : { op: "let", name: param.name, branches: [[{ op: "compute", expression: values[i]! }], [step]] },
      { op: "rule", name },
    );
  }

  private byGeneralImport(node: Node, site: Site): Pipeline {
    const { t } = site.file;
    const local = [...namesIn(node)].find(
      (name) => site.locals.has(name) || (name === "params" && site.file.params.length > 0),
    );
    if (local)
      return t.card(node, new Unsupported(`This uses ${local}, and is not as Graft exports it`)).steps;
    return finish(tidy(evaluateReads(t, node, this.scope).steps), false);
  }
}

function computeAt(node: Node, site: Site): Step {
  return { op: "compute", expression: printExpression(verifiedAt(node, "json", site)) };
}
