import { writtenType, type Candidate } from "./entries.ts";
import { useDefinition, valueOf } from "./evaluate/definitions.ts";
import { evaluate } from "./evaluate/evaluate.ts";
import { fromOutside } from "./evaluate/outside.ts";
import { TRUE } from "./lower/expressions.ts";
import { compute, failWhen } from "./lower/steps.ts";
import { isChain, runsTransformer } from "./runs.ts";
import { scalarReads } from "./scala-library/implicits.ts";
import { Call, given } from "./symbolic/call.ts";
import { typeIn } from "./symbolic/classes.ts";
import { computing, mismatch, resultOf } from "./symbolic/convert.ts";
import { choose, lower, readsAfter, writesOf } from "./symbolic/functions.ts";
import type { Defined, Scope } from "./symbolic/scope.ts";
import type { Translation } from "./symbolic/translation.ts";
import { JS_VALUE, NOTHING, typeNamed, type Type } from "./symbolic/types.ts";
import { reads, result, withEach, type Closure, type Lowered, type Value } from "./symbolic/values.ts";
import type { Definition, Node, Parameter, Template, TypeName } from "./syntax/tree.ts";

/** The parameter that stands for the document, in a function such as `def clean(json: JsValue)`. */
function inputOf(params: readonly Parameter[]): Parameter | undefined {
  return params.find(({ type }) => typeNamed(type)?.name === "json");
}

function inputOfDefinition({ params, implicitParams }: Definition): Parameter | undefined {
  return inputOf([...params.flat(), ...implicitParams]);
}

/** A def on `input` and, for its other parameters, values from outside. */
function called(t: Translation, defined: Defined, input?: Value): Value {
  const { definition, scope } = defined;
  const document = input && inputOf(definition.params.flat());
  const lists = definition.params.map((params) =>
    params.flatMap((param) => {
      // The export's own parameters are in its default `Params()`.
      if (param !== document && param.fallback && t.helpers.isExport) return [];
      const free = scope.free(param, { ...definition, end: definition.start });
      const value = param === document ? input! : fromOutside(t, free);
      return { ...given(t, value), name: param.name, spread: param.repeated };
    }),
  );
  const implied = input && !document ? inputOf(definition.implicitParams) : undefined;
  const caller = scope.inner();
  if (input && implied) caller.defineImplicit(implied.name, implied.type!, input, definition);
  return useDefinition(defined, new Call(t, implied ? caller : scope, definition.name, [], lists));
}

/** The parameters of a function that is written as a value. */
function paramsOf(node: Node): Parameter[] {
  if (node.kind === "block" && node.statements.length === 1) return paramsOf(node.statements[0]!);
  if (node.kind !== "definition") return node.kind === "lambda" ? [...node.params] : [];
  const written = paramsOf(node.body);
  const takes = node.type?.name === "Function" ? node.type.args[0]! : undefined;
  if (!takes) return written;
  return (takes.name === "Tuple" ? takes.args : [takes]).map((type, i) => {
    const name = written[i]?.name ?? "_";
    return { name: name.startsWith("_") ? `argument${i + 1}` : name, type };
  });
}

/** What an Option, a Try, a Future or an Either holds. Where it is empty the recipe fails. */
function unwrapped(t: Translation, value: Value, as: "reads" | "result"): Value {
  return withEach(value, (each) => {
    if (each.is !== "option" || each.of === "lookup" || each.of === "result") return each;
    t.warn("Where this gives None, a Failure or a Left, the recipe reports error.invalid");
    const held = (): Value => {
      if (as === "result") return asResult(each.value);
      return each.value.is === "reads" ? each.value : mismatch("a transformer", each.value);
    };
    return choose(t, each.defined, held, () =>
      (as === "reads" ? reads : result)(failWhen(TRUE, { key: "error.invalid" }), NOTHING),
    );
  });
}

function asResult(value: Value): Value {
  if (value.is === "result" || value.is === "nothing") return value;
  if (value.is !== "data" || value.type.name !== "json") return mismatch("a transformer", value);
  return result([compute(value.expression)], value.type);
}

/** A function of JSON that gives a JsResult or JSON. */
function asFunction(t: Translation, param: Parameter | undefined, run: (input: Value) => Value): Lowered {
  const type = typeNamed(param?.type) ?? JS_VALUE;
  const lowered = lower(t, param?.name ?? "json", type, (input) =>
    resultOf(withEach(unwrapped(t, run(input), "result"), (value) => asResult(value))),
  );
  return { ...lowered, steps: [...scalarReads(t, type).steps, ...lowered.steps] };
}

/** A method that an implicit class adds to JSON. @param around the scope that the class stands in */
function asExtension(
  t: Translation,
  method: Definition,
  { receiver, statements }: Template,
  around: Scope,
): Lowered {
  return asFunction(t, receiver, (input) => {
    const members = around
      .inner([[receiver!.name, input]])
      .inner()
      .declare(statements);
    return called(t, members.defined.get(method)!);
  });
}

/** The steps of a candidate. @throws Unsupported also if it is no transformer */
export function lowerCandidate(t: Translation, { node, scope, extension }: Candidate): Lowered {
  if (extension && node.kind === "definition")
    return t.visit(node.start, () => asExtension(t, node, extension, scope.parent!));
  const defined =
    node.kind === "definition" ? (scope.defined.get(node) ?? { definition: node, scope }) : undefined;
  const value = (): Value => {
    if (!defined) return evaluate(t, node, scope);
    return defined.definition.params.flat().length > 0 ? called(t, defined) : valueOf(t, defined);
  };
  const ofFunction = (f: Closure): Value => {
    const params = paramsOf(node);
    const args = (input?: Value): Value[] =>
      params.map((param) =>
        input && param === inputOf(params) ? input : fromOutside(t, scope.free(param, node)),
      );
    if (params.length === 0) return mismatch("a transformer", f);
    if (!inputOf(params) || t.trial(() => f.run(args()))?.is === "reads") return f.run(args());
    const { steps, type } = asFunction(t, inputOf(params), (input) => f.run(args(input)));
    return reads(steps, type);
  };
  const asReads = (): Lowered =>
    readsAfter(
      t.isolate(() => {
        const found = value();
        const made = unwrapped(t, found.is === "function" ? ofFunction(found) : found, "reads");
        return made.is === "reads" ? made : mismatch("a transformer", made);
      }),
    );
  const asRun = (): Lowered => {
    const param = defined && inputOfDefinition(defined.definition);
    if (param) return asFunction(t, param, (input) => called(t, defined, input));
    return asFunction(t, undefined, () => {
      t.document = { name: t.input! };
      const found = value();
      return t.document.code === undefined ? mismatch("a transformer", found) : found;
    });
  };
  const writes = writtenType(node);
  if (writes) return t.visit(node.start, () => asWriter(t, scope, writes, value));
  const canRun =
    (node.kind === "definition" && inputOfDefinition(node)) ||
    runsTransformer(node) ||
    isChain(node.kind === "definition" ? node.body : node, scope);
  return t.visit(node.start, () =>
    t.attempt(asReads, (cause) => {
      if (!canRun || (node.kind === "definition" && node.type?.name === "Reads")) throw cause;
      return t.attempt(asRun, (later) => {
        throw /^(?:Expected a transformer|There is no implicit)/.test(cause.reason) ? later : cause;
      });
    }),
  );
}

/** The names of the values that the code may get from outside, and that the user expects parameters by. */
export function outsideNames({ node, scope }: Candidate): string[] {
  const params = node.kind === "definition" ? [...node.params.flat(), ...paramsOf(node)] : [];
  const scopes = scope.chain.flatMap((each) => each.layer?.all ?? each);
  return [
    ...params.filter((param) => param !== inputOf(params)).map(({ name }) => name),
    ...scopes.flatMap(({ values, abstracts }) => [...values.keys(), ...abstracts.keys()]),
  ];
}

/** A `Writes`, as steps on an object of the fields of its class. */
function asWriter(t: Translation, scope: Scope, takes: TypeName, writes: () => Value): Lowered {
  const known = typeIn(scope, takes);
  const type: Type = known ?? { name: "record", label: takes.name, fields: new Map(), isGiven: true };
  t.warn(`This writes a ${takes.name}. The recipe takes an object of its fields`);
  return lower(t, "value", type, (value) => {
    const { write } = t.wanting("Writes", () => writesOf(t, writes()));
    return computing(t, write(value));
  });
}
