import { variable } from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import { exportedCall } from "../scala-library/released-steps.ts";
import { COMBINATORS } from "../scala-library/free.ts";
import { globalNamed, isLibraryName } from "../scala-library/globals.ts";
import { dispatch } from "../scala-library/index.ts";
import { Call, given, Unapplied, type Argument } from "../symbolic/call.ts";
import { unimported } from "../symbolic/implicit-scope.ts";
import { bindingIn, lookup, memberOf, packageMember } from "../symbolic/lookup.ts";
import { definedBy, holderOf, moduleOf } from "../symbolic/members.ts";
import type { Binding, Defined, Scope } from "../symbolic/scope.ts";
import type { Translation } from "../symbolic/translation.ts";
import { JS_VALUE } from "../symbolic/types.ts";
import { closure, data, type Value } from "../symbolic/values.ts";
import { isAround, type Node, type TypeName } from "../syntax/tree.ts";
import { cardFor, evaluateReads } from "./cards.ts";
import { use } from "./definitions.ts";
import { evaluateMessage } from "./messages.ts";

const PLAIN_DOCUMENT = /^(?:[\w.]+$|Json\s*\.\s*(?:parse|obj|arr)\b[^]*\)$)/;
export const RUNNERS = ["transform", "validate"];
const PACKAGE =
  /^(?:_root_\.)?(?:java\.(?:util|net|time)|scala\.util|play\.api\.libs\.json|scala(?:\.math)?|(?:scala\.)?collection(?:\.immutable)?|immutable)$/;

/** Evaluates a name or a member with the type arguments and argument lists that follow it. */
export function evaluateCall(t: Translation, node: Node, scope: Scope): Value {
  const lists: Argument[][] = [];
  let types: readonly TypeName[] = [];
  let head = node;
  for (; head.kind === "apply" || head.kind === "instantiate"; head = head.target) {
    if (head.kind === "instantiate") types = head.types.map((type) => scope.resolve(type));
    else lists.unshift(head.args.map((arg) => argument(t, arg, scope)));
  }
  const calling = (name: string, run: (call: Call) => Value): Value =>
    complete(new Call(t, scope, name, types, lists), run);
  if (head.kind !== "select" && head.kind !== "name") {
    const target = t.evaluate(head, scope);
    return calling("apply", () => target);
  }
  const member = head;
  if (
    member.kind === "name" ||
    (member.target.end - member.target.start < 40 && PACKAGE.test(t.source.slice(member.target)))
  )
    return calling(member.name, (call) => resolve(call, member));
  if (member.target.kind === "name" && member.target.name === "super")
    return calling(member.name, (call) => use(inherited(scope, member.name), call));
  const target = receiver(t, member.target, member.name, scope);
  return t.visit(member.at, () =>
    calling(member.name, (call) => {
      const packaged =
        target.is === "free" && !target.declared && packageMember(scope, target.name.split("."), call.name);
      if (packaged) return use(packaged, call);
      const found = dispatch(target, call);
      return found.is === "free" &&
        !found.declared &&
        /^(?:free|module)$/.test(target.is) &&
        found.name.endsWith(`.${call.name}`)
        ? { ...found, node }
        : found;
    }),
  );
}

function enclosingInstance(scope: Scope): Scope {
  return scope.chain.find(({ layer }) => layer) ?? unsupported("This stands in no class or object");
}

/** `super.name` */
function inherited(scope: Scope, name: string): Binding {
  const own = enclosingInstance(scope);
  const { all } = own.layer!;
  const holders = all.slice(all.indexOf(own) + 1).filter((each) => each.declares(name));
  return bindingIn(holders, name) ?? unsupported(`super.${name} is not defined here`);
}

/** Runs a method, and applies what it gives to the argument lists that it left. */
function complete(call: Call, run: (call: Call) => Value): Value {
  const { t, scope, name, types } = call;
  const lists = [...call.lists];
  let value: Value;
  try {
    value = run(call);
  } catch (thrown) {
    if (!(thrown instanceof Unapplied)) throw thrown;
    return closure((args) =>
      complete(new Call(t, scope, name, types, [...lists, args.map((arg) => given(t, arg))]), run),
    );
  }
  const rest = call.lists;
  if (!["function", "library", "module"].includes(value.is) && rest[0]?.length === 0) rest.shift();
  if (rest.length === 0) return value;
  return t.visit(t.at, () =>
    complete(new Call(t, scope, "apply", types, rest), (next) => dispatch(value, next)),
  );
}

function bindingOf(name: string, node: Node, scope: Scope): Binding | undefined {
  const found = lookup(scope, name, node.start);
  if (found || isLibraryName(name)) return found;
  const elsewhere = unimported(scope).filter(
    (other) =>
      other.declares(name) && !other.layer!.declared.template.params.some((param) => param.name === name),
  );
  if (elsewhere.length > 1) unsupported(`${name} is defined in more than one object`);
  return elsewhere[0] && memberOf(elsewhere[0], name);
}

/** Whether a val is used by one that is made before it: one above it, or one of a parent. */
function isStillNull(t: Translation, { definition, scope }: Defined, use: Node): boolean {
  const user = [...t.active].at(-1);
  if (user?.definition.keyword !== "val" || definition.keyword !== "val" || t.input !== undefined)
    return false;
  if (!isAround(user.definition, use)) return false;
  if (user.scope === scope) return definition.start > use.start;
  const all = scope.layer?.all ?? [];
  return all.indexOf(scope) < all.indexOf(user.scope);
}

function resolve(call: Call, node: Node): Value {
  const { name, scope } = call;
  const { t } = call;
  if (name === "this") return moduleOf(enclosingInstance(scope));
  const near = holderOf(scope, name);
  const exported = !near && t.helpers.has(name) ? exportedCall(call) : undefined;
  if (exported) return exported;
  if (!near && t.helpers.defines(name)) unsupported(`The helper ${name} is not as Graft exports it`);
  const binding = bindingOf(name, node, scope);
  if (t.document?.code === name && !(binding && "value" in binding && binding.value.is !== "free"))
    return data(variable(t.document.name), JS_VALUE);
  const defined = definedBy(binding);
  if (defined && isStillNull(t, defined, node))
    t.warn(`${name} is defined later, so in Scala it is still null here. Make it a lazy val`);
  if (binding && "value" in binding && binding.value.is === "free" && !near?.local)
    return use({ value: { ...binding.value, node } }, call);
  return binding ? use(binding, call) : (globalNamed(call) ?? { is: "free", name, node });
}

function receiver(t: Translation, node: Node, method: string, scope: Scope): Value {
  const { document } = t;
  if (document && RUNNERS.includes(method) && t.input === document.name) {
    const code = t.source.slice(node);
    // The first value that a transformer runs on is the document, wherever the program has it from.
    if (document.code === undefined) t.trial(() => t.evaluate(node, scope));
    if ((document.code ??= code) === code) {
      if (!PLAIN_DOCUMENT.test(code)) t.warn(`The recipe's input stands for ${code.slice(0, 60)}`);
      return data(variable(document.name), JS_VALUE);
    }
  }
  const value = (): Value => t.expecting(undefined, () => t.evaluate(node, scope));
  return COMBINATORS.includes(method) ? t.attempt(value, (cause) => cardFor(t, node, scope, cause)) : value();
}

function argument(t: Translation, node: Node, scope: Scope): Argument {
  const inner = node.kind === "named" || node.kind === "spread" ? node.value : node;
  return {
    name: node.kind === "named" ? node.name : undefined,
    spread: node.kind === "spread",
    code: t.source.slice(inner),
    value: () => t.evaluate(inner, scope),
    reads: () => evaluateReads(t, inner, scope),
    message: () => evaluateMessage(t, inner, scope),
  };
}
