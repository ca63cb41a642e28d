import { insertSteps } from "../../engine/recipe/step-ids.ts";
import { ask } from "../state/ask.ts";
import { useView } from "../state/view.ts";
import { changeRecipe } from "../state/work.ts";
import { chooseRow, useMapping } from "./mapping.ts";

/** Adds an empty mapper as the step `id`. On a list of records, its rows are for each record. */
export async function newShape(id: string): Promise<void> {
  const [whole, item] = (await ask("sourceFields", id)) ?? [];
  const isRecords = whole?.kinds[0] === "array" && item?.variable === "" && item.kinds[0] === "object";
  changeRecipe((recipe) =>
    insertSteps(recipe, id, [{ op: "compute", expression: isRecords ? "map($, {})" : "{}" }]),
  );
  chooseRow(id, undefined);
  useMapping.setState({ asText: false });
  useView.setState({ focus: { step: id }, pane: "Steps" });
}
