import { parseJson } from "../../json/reading/parse.ts";
import type { Json, JsonArray, JsonObject, JsonString } from "../../json/values/value.ts";

/** An example, and a second input with the result that the same job gives for it. All are model-written. */
export interface Task {
  readonly name: string;
  readonly input: Json;
  readonly output: Json;
  readonly input2: Json;
  readonly output2: Json;
}

/** The four documents of a task are JSON values, or strings that hold their text. */
export function readTasks(text: string): Task[] {
  return ((parseJson(text) as JsonArray).values() as JsonObject[]).map((task) => {
    const document = (key: string): Json => {
      const value = task.get(key)!;
      return value.kind === "string" ? parseJson(value.value) : value;
    };
    return {
      name: (task.get("name") as JsonString).value,
      input: document("input"),
      output: document("output"),
      input2: document("input2"),
      output2: document("output2"),
    };
  });
}
