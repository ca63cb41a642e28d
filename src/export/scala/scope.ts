import { allSteps } from "../../engine/recipe/step-ids.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { isPlainIdentifier, scalaIdentifier } from "./literals.ts";
import { isHelper } from "./helpers/index.ts";

export const IMPORTS = {
  syntax: "play.api.libs.functional.syntax._",
  json: "play.api.libs.json._",
  reads: "play.api.libs.json.Reads._",
  reducer: "play.api.libs.json.Reads.JsObjectReducer",
} as const;

/** What a field of a case class cannot be called. */
const INHERITED =
  /^(?:_\d*|clone|copy|eq|equals|canEqual|finalize|getClass|hashCode|[ai]sInstanceOf|ne|notify|notifyAll|product[A-Z]\w*|synchronized|toString|wait)$/;

/** The names in one export, and what it has used so far. */
export class Scope {
  readonly helpers = new Set<string>();
  readonly imports = new Set<string>([IMPORTS.json]);
  /** The rules that were called, in that order. */
  readonly rules = new Set<string>();
  /** Rules are being written, whose calls of each other must be lazy. */
  inRules = false;
  readonly hasPastedCode: boolean;
  private readonly params = new Map<string, string>();
  private readonly locals = new Map<string, string>();

  constructor(recipe: Recipe) {
    this.hasPastedCode = allSteps(recipe, true).some(([, step]) => step.op === "scala");
    const names = recipe.params?.map((param) => param.name) ?? [];
    for (const name of names) {
      const taken = (other: string): boolean =>
        INHERITED.test(other) || (other !== name && names.includes(other));
      this.params.set(name, scalaIdentifier(firstFree(name, "Param", taken)));
    }
  }

  /** Notes the use of a helper, or of a member of one, and gives its name back. */
  helper(name: string): string {
    this.helpers.add(name.split(".")[0]!);
    return name;
  }

  rule(name: string): string {
    this.rules.add(name);
    return `${name}Rule`;
  }

  /** The field of `Params`. */
  param(name: string): string {
    return this.params.get(name)!;
  }

  /** A parameter, or the variable of a `let` under a name that hides nothing. */
  variable(name: string): string {
    if (this.params.has(name)) return `params.${this.param(name)}`;
    const taken = (other: string): boolean =>
      !isPlainIdentifier(other) ||
      isHelper(other) ||
      /^params$|Rule$/.test(other) ||
      [...this.locals.values()].includes(other);
    const small = name.replace(/^[A-Z]/, (first) => first.toLowerCase());
    if (!this.locals.has(name)) this.locals.set(name, firstFree(small, "Value", taken));
    return this.locals.get(name)!;
  }
}

function firstFree(name: string, suffix: string, taken: (name: string) => boolean): string {
  return taken(name) ? firstFree(name + suffix, suffix, taken) : name;
}
