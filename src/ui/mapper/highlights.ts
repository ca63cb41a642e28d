import { useEffect } from "react";
import { FUNCTIONS } from "../../engine/expression/functions/index.ts";
import { operandsOf, type Expression } from "../../engine/expression/tree.ts";
import type { Recipe } from "../../engine/recipe/recipe.ts";
import { enclosures } from "../../engine/recipe/step-ids.ts";
import { isOneOf } from "../../engine/steps/index.ts";
import { tryParsePath } from "../../json/paths/parse-path.ts";
import { EVERY, type Path } from "../../json/paths/path.ts";
import type { SourceField } from "../../worker/probe.ts";
import { useRun } from "../state/run.ts";
import { useView } from "../state/view.ts";
import { useWork } from "../state/work.ts";
import { outerScope } from "./actions.ts";
import { useMapping } from "./mapping.ts";
import { enterList, placeOf, samePlace, scopeOfSource, type Place, type Scope } from "./scope.ts";
import { rowAt, trail } from "./shape-edits.ts";
import type { Address, Row } from "./shape.ts";

/** The places that a row's source reads. */
export function placesRead(id: string, shape: Row, address: Address): Place[] {
  const source = rowAt(shape, address)?.source;
  if (!source) return [];
  const inside = (node: Expression, scope: Scope): Place[] => {
    const place = placeOf(node, scope);
    if (place) return [place];
    const perItem = node.type === "call" && FUNCTIONS[node.name].perItem;
    return operandsOf(node).flatMap((operand, at, [list]) =>
      inside(operand, perItem && at === 1 ? enterList(scope, list!) : scope),
    );
  };
  return inside(source, scopeOfSource(shape, address, outerScope(id)));
}

/** Where a row's values are in the result, unless a later step moves them. */
function resultPath(recipe: Recipe, id: string, shape: Row, address: Address): Path {
  const around = enclosures(recipe, id)
    .reverse()
    .flatMap(({ step }) => [
      ...(tryParsePath(step.path ?? "$") ?? []),
      ...(isOneOf(step, "each", "eachValue") ? [EVERY] : []),
    ]);
  const own = trail(address)
    .slice(0, -1)
    .flatMap((group, depth) => {
      const { source, rows } = rowAt(shape, group)!;
      return [...(source ? [EVERY] : []), rows![address[depth]!]!.name];
    });
  return [...around, ...own];
}

/** Marks the chosen row's source in the input's text, and its values in the result. */
export function useHighlights(id: string, shape: Row, fields: readonly SourceField[]): void {
  const address = useMapping(({ step, row }) =>
    step === id && row?.length && rowAt(shape, row) ? row : undefined,
  );
  const recipe = useWork((state) => state.work.recipe);
  const isLines = useRun(({ report }) => report?.input.records !== undefined);
  const [place] = address ? placesRead(id, shape, address) : [];
  const marks = JSON.stringify(
    address && {
      spot: fields.find((field) => samePlace(place, field))?.spot,
      path: [...(isLines ? [EVERY] : []), ...resultPath(recipe, id, shape, address)],
    },
  );
  useEffect(() => {
    if (!marks) return;
    const { spot, path } = JSON.parse(marks) as Pick<SourceField, "spot" | "path">;
    useView.setState({ spot: spot && { ...spot, takeFocus: false } });
    useMapping.setState({ inResult: path });
    return () => {
      // A spot that takes the focus is an error that the user has gone to since.
      if (!useView.getState().spot?.takeFocus) useView.setState({ spot: undefined });
      useMapping.setState({ inResult: undefined });
    };
  }, [marks]);
}
