import { RecipeError, type Recipe } from "../../../engine/recipe/recipe.ts";
import { inferModel } from "../../../models/index.ts";
import { referredTo, type Declaration, type Model, type Type } from "../../../models/model.ts";
import { separated, type Code } from "../../layout.ts";
import { stringLiteral } from "../syntax.ts";
import { objectType, typeKey } from "./shape.ts";

function isRecursive(declaration: Declaration): boolean {
  const reached = new Set(referredTo(declaration.shape));
  for (const each of reached) for (const next of referredTo(each.shape)) reached.add(next);
  return reached.has(declaration);
}

/** One type, written out in full. Only the parts that hold themselves get names of their own. */
function declarations({ root, declarations: all }: Model): Code[] {
  const named = new Map([
    [root, "Output"],
    ...all
      .filter((each) => each !== root && isRecursive(each))
      .map((each) => [each, `Output${each.name}`] as const),
  ]);
  const union = (members: readonly Code[]): Code => separated(members, " | ");
  const ofType = (type: Type): Code => {
    switch (type.kind) {
      case "int":
      case "long":
      case "decimal":
        return "number";
      case "string":
      case "boolean":
        return type.kind;
      case "any":
        return "unknown";
      case "date":
        return "unit" in type.form && type.form.unit ? "number" : "string";
      case "list":
        return ["Array<", ofType(type.of), ">"];
      case "map":
        return objectType([["[key: string]: ", ofType(type.of)]]);
      case "nullable":
        return union([ofType(type.of), "null"]);
      case "checked":
        return ofType(type.of);
      case "ref":
        return named.get(type.to) ?? ofDeclaration(type.to);
    }
  };
  const ofDeclaration = ({ shape }: Declaration): Code => {
    if (shape.kind === "enum") return union(shape.values.map(stringLiteral));
    if (shape.kind === "wrapper") return ofType(shape.of);
    if (shape.kind === "union")
      return union(shape.members.map(({ declaration }) => ofType({ kind: "ref", to: declaration })));
    const tag = shape.tag ? [`${typeKey(shape.tag.key)}: ${shape.tag.value}`] : [];
    return objectType([
      ...tag,
      ...shape.fields.map(({ key, optional, type }) => [
        `${typeKey(key)}${optional ? "?" : ""}: `,
        ofType(type),
      ]),
    ]);
  };
  return [...named].map(([declaration, name]) => [`export type ${name} = `, ofDeclaration(declaration), ";"]);
}

/** The declarations of `Output` that fit the results of the samples. Nothing if no sample gives one. */
export function sampleTypes(recipe: Recipe): Code[] | undefined {
  if (!recipe.samples?.length) return undefined;
  try {
    return declarations(inferModel(recipe, "results"));
  } catch (error) {
    if (error instanceof RecipeError) return undefined;
    throw error;
  }
}
