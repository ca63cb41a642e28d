import { expect, test } from "vitest";
import { parseRecipe, readDraft } from "./read-recipe.ts";
import { RecipeError } from "./recipe.ts";
import { newStep, OPS } from "../steps/index.ts";
import { writeRecipe } from "./write-recipe.ts";

const withStep = (step: string): string => `{"graft":1,"steps":[\n${step}]}`;

test.for<[string, string]>([
  ["", "The recipe is empty (line 1, column 1)"],
  ["[]", "This is not a recipe"],
  ['{"graft":2,"flow":[]}', "format 2, from a newer Graft"],
  ['{"graft":"1","steps":[]}', '"graft": Expected a number, found "1"'],
  ['{"graft":1}', 'The field "steps" is missing'],
  ['{"graft":1,"steps":[],"sample":[]}', 'no field "sample". Did you mean "samples"?'],
  ['{"graft":1,"steps":[],"rules":{"a b":[]}}', '"a b" is no name'],
  ['{"graft":1,"steps":[],"samples":[{"name":"a","text":{}}]}', '"samples": Expected a string'],
  ['{"graft":1,"steps":[],"rules":{"r":[{"op":"pick"}]}}', 'step r:1: The field "path" is missing'],
  [withStep('{"op":"prnue"}'), 'step 1: There is no step "prnue". Did you mean "prune"? (line 2, column 7)'],
  [withStep('{"op":"constructor"}'), 'There is no step "constructor"'],
  [withStep('{"op":"pick","path":"a","__proto__":1}'), 'pick has no field "__proto__"'],
  [withStep('{"op":"pick","path":3}'), 'step 1, "path": Expected a string, found 3 (line 2, column 21)'],
  [withStep('{"op":"and","branches":[[],[3]]}'), "step 1b.1: Expected an object, found 3"],
  [withStep('{"op":"and","branches":[{"op":"email"}]}'), '"branches": Expected an array'],
  [withStep('{"op":"keep","paths":["a","b["]}'), "(line 2, column 27)"],
  [withStep('{"op":"expect","type":"toString"}'), "Expected one of string, number"],
  [withStep('{"op":"minLength","value":1.5}'), "Expected a whole number"],
  [withStep('{"op":"minLength","value":1e999}'), "too large"],
  [withStep('{"op":"min","value":"1"}'), "Expected a number"],
  [withStep('{"op":"put","path":"a[0]","value":1}'), "use set"],
  [withStep('{"op":"rule","name":"gone"}'), 'There is no rule "gone"'],
  [withStep('{"op":"compute","expression":"$x"}'), "No parameter or variable is named x"],
  [withStep('{"op":"when","condition":"true","branches":[[]]}'), "when takes 2 branches"],
  [withStep('{"op":"switch","path":"a","tags":[1,2],"branches":[[]]}'), "Each tag needs one branch"],
  [withStep('{"op":"rename","from":"a[*].x","to":"b"}'), "Both paths must be the same"],
  [withStep('{"op":"remove","paths":["$"]}'), "The whole value cannot be removed"],
  [withStep('{"op":"replaceText","regex":"a","with":"$1"}'), "no group 1"],
  [withStep('{"op":"date","to":"YYYY"}'), "found YYYY"],
  [withStep(`${'{"op":"each","steps":['.repeat(101)}${"]}".repeat(101)}`), "nest more than 100 levels"],
])("refuses %s", ([text, message]) => {
  expect(() => parseRecipe(text)).toThrow(RecipeError);
  expect(() => parseRecipe(text)).toThrow(message);
});

test("all half-typed fields are reported, but not those of a step that is off", () => {
  const { issues } = readDraft(
    withStep(
      '{"op":"pick","path":"a["},{"op":"pick","path":"[","off":true},{"op":"each","steps":[{"op":"compute","expression":"1 +"}]}',
    ),
  );
  expect(issues).toMatchObject([
    { step: "1", field: "path" },
    { step: "3.1", field: "expression", offset: 3 },
  ]);
});

test.for(["a.b", "/a/b", '__ \\ "a" \\ "b"', "$['a'].b"])("the path %s is stored as JSONPath", (path) => {
  expect(parseRecipe(withStep(JSON.stringify({ op: "pick", path }))).steps[0]!.path).toBe("$.a.b");
});

test("values keep their digits and key order through a file", () => {
  const text =
    '{"graft":1,"steps":[{"op":"pure","value":{"2":1.50,"1":9007199254740993}}],"params":{"b":1e2,"a":-0}}';
  expect(writeRecipe(parseRecipe(writeRecipe(parseRecipe(text))), "compact")).toBe(text);
});

test.for(OPS)("a new %s can be saved and read back before anything is typed", (op) => {
  const recipe = { steps: [newStep(op)] };
  expect(readDraft(writeRecipe(recipe)).recipe).toEqual(recipe);
});

test("a recipe keeps how its files are read and written, and refuses other options by name", () => {
  const recipe = (more: string): string => `{"graft":1,"steps":[],${more}}`;
  const text = recipe('"input":{"format":"csv","headerLine":0,"delimiter":"\\t"},"output":{"compact":true}');
  expect(writeRecipe(parseRecipe(text), "compact")).toBe(text);
  expect(writeRecipe({ steps: [], input: { asList: false } }, "compact")).toBe('{"graft":1,"steps":[]}');
  expect(() => parseRecipe(recipe('"input":{"format":"xml"}'))).toThrow(/one of \["json".*found "xml"/);
  expect(() => parseRecipe(recipe('"input":{"headerLine":-1}'))).toThrow("a whole number");
  expect(() => parseRecipe(recipe('"output":{"compcat":true}'))).toThrow('Did you mean "compact"?');
});

test("a name, a description and notes are read and written, and must be text", () => {
  const text = '{"graft":1,"name":"N","description":"a\\nb","steps":[{"op":"email","note":"why"}]}';
  expect(writeRecipe(parseRecipe(text), "compact")).toBe(text);
  expect(() => parseRecipe(withStep('{"op":"email","note":1}'))).toThrow('step 1, "note": Expected a string');
});
