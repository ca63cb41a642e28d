import { parseExpression } from "../../../../engine/expression/parse.ts";
import type { Expression } from "../../../../engine/expression/tree.ts";
import type { Pipeline } from "../../../../engine/recipe/recipe.ts";
import {
  fieldsOf,
  type FieldsOf,
  type InPlaceOp,
  type Op,
  type StepOf,
} from "../../../../engine/steps/index.ts";
import { parsePath } from "../../../../json/paths/parse-path.ts";
import { isPlain, type Path } from "../../../../json/paths/path.ts";
import { parseJson } from "../../../../json/reading/parse.ts";
import { edit } from "../edit.ts";
import { ExpressionWriter } from "../expressions.ts";
import type { Scope } from "../scope.ts";
import { constant, type Value } from "../value.ts";

/** Where a step is written: its block, the value that it receives, and the way to write the steps inside it. */
export class Site {
  constructor(
    readonly scope: Scope,
    /** It is repeatable. Only a check of one value, and a step declared with `inPlace`, get one that may be missing. */
    readonly input: Value,
    private readonly writePipeline: (steps: Pipeline, site: Site) => Value,
  ) {}

  /** The same step at work on another value. */
  on(input: Value, scope = this.scope): Site {
    return new Site(scope, input, this.writePipeline);
  }

  /** The same for the steps that run on each value that `path` matches. If it is not plain, that is a loop. */
  onHit(hit: Value, scope: Scope, path: string): Site {
    return this.on(hit, isPlain(this.path(path)) ? scope : scope.enter());
  }

  within(scope: Scope): Site {
    return this.on(this.input, scope);
  }

  run(steps: Pipeline): Value {
    return this.writePipeline(steps, this);
  }

  path(text: string): Path {
    return parsePath(text);
  }

  parse(text: string): Expression {
    return parseExpression(text);
  }

  constant(text: string): Value {
    return constant(parseJson(text), this.input);
  }

  /** Writes expressions on the input, which must be there. */
  get expressions(): ExpressionWriter {
    return new ExpressionWriter(this.scope, this.input);
  }
}

export type StepWriter<O extends Op> = (step: StepOf<O>, site: Site) => Value;

/** Entries of the table of all steps. */
export type Writers<O extends Op> = { readonly [Each in O]: StepWriter<Each> };

/** The writer of a step that applies at its `path`. There the value may be missing, which `expect` reports. */
export function inPlace<O extends InPlaceOp>(
  write: (fields: FieldsOf<O>, site: Site) => Value,
): StepWriter<O> {
  return (step, site) => {
    const fields = fieldsOf(step as StepOf<InPlaceOp>);
    const path = site.path(fields.path);
    const input = path.length > 0 ? site.scope.hold(site.input) : site.input;
    return edit(site.scope, input, path, {
      onMissing: "fail",
      change: (scope, old) => write(fields as FieldsOf<O>, site.on(old, scope)),
    });
  };
}
