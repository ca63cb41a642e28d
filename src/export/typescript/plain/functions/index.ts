import type { FunctionName } from "../../../../engine/expression/functions/index.ts";
import type { FunctionWriter } from "./arguments.ts";
import { DATE_FUNCTIONS } from "./dates.ts";
import { LIST_FUNCTIONS } from "./lists.ts";
import { NUMBER_FUNCTIONS } from "./numbers.ts";
import { OBJECT_FUNCTIONS } from "./objects.ts";
import { TEXT_FUNCTIONS } from "./text.ts";
import { VALUE_FUNCTIONS } from "./values.ts";

export const FUNCTIONS: Readonly<Record<FunctionName, FunctionWriter>> = {
  ...VALUE_FUNCTIONS,
  ...TEXT_FUNCTIONS,
  ...LIST_FUNCTIONS,
  ...NUMBER_FUNCTIONS,
  ...OBJECT_FUNCTIONS,
  ...DATE_FUNCTIONS,
};
