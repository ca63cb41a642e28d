import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { rulePipelineId } from "../../engine/recipe/step-ids.ts";
import { NAME_PATTERN, NAME_RULE, type Param, type Recipe } from "../../engine/recipe/recipe.ts";
import { IconButton } from "../kit/Button.tsx";
import { NameInput } from "../kit/NameInput.tsx";
import { freeName, withRuleRenamed } from "../state/recipe-edits.ts";
import { changeRecipe } from "../state/work.ts";
import { ValueInput } from "./form/ValueInput.tsx";
import { StepList } from "./StepList.tsx";

export function addRule(): void {
  changeRecipe((recipe) => ({
    ...recipe,
    rules: [...(recipe.rules ?? []), { name: freeName("rule", recipe.rules), steps: [] }],
  }));
}

export function addParam(): void {
  changeRecipe((recipe) => ({
    ...recipe,
    params: [...(recipe.params ?? []), { name: freeName("param", recipe.params), value: '""' }],
  }));
}

function objectionAmong(others: readonly { name: string }[]): (name: string) => string | undefined {
  return (name) => {
    if (!NAME_PATTERN.test(name)) return `A name has ${NAME_RULE}`;
    return others.some((other) => other.name === name) ? `The name ${name} is taken` : undefined;
  };
}

/** A recipe's rules and parameters. */
export function Definitions({ recipe: { rules = [], params = [] } }: { recipe: Recipe }): ReactElement {
  const setParams = (next: readonly Param[], field?: string): void =>
    changeRecipe((recipe) => ({ ...recipe, params: next }), field);
  return (
    <>
      {rules.map(({ name, steps }, index) => (
        <div key={index} className="definition" role="group" aria-label={`Rule ${name}`}>
          <div className="definition-head">
            <h3>Rule</h3>
            <NameInput
              label="Rule name"
              name={name}
              objection={objectionAmong(rules)}
              onDone={(to) => to !== name && changeRecipe((recipe) => withRuleRenamed(recipe, name, to))}
            />
            <IconButton
              icon={Trash2}
              label={`Delete rule ${name}`}
              onClick={() => changeRecipe((recipe) => ({ ...recipe, rules: rules.toSpliced(index, 1) }))}
            />
          </div>
          <StepList id={rulePipelineId(name)} steps={steps} />
        </div>
      ))}
      {params.length > 0 && (
        <div className="definition" role="group" aria-label="Parameters">
          <div className="definition-head">
            <h3>Parameters</h3>
            <span className="muted cut">$name in expressions</span>
          </div>
          {params.map((param, index) => (
            <div key={index} className="definition-head">
              <NameInput
                label="Parameter name"
                name={param.name}
                objection={objectionAmong(params)}
                onDone={(name) => name !== param.name && setParams(params.with(index, { ...param, name }))}
              />
              <ValueInput
                aria-label={`Value of ${param.name}`}
                value={param.value}
                onChange={(value) => setParams(params.with(index, { ...param, value }), `param ${index}`)}
              />
              <IconButton
                icon={Trash2}
                label={`Delete parameter ${param.name}`}
                onClick={() => setParams(params.toSpliced(index, 1))}
              />
            </div>
          ))}
        </div>
      )}
    </>
  );
}
