import * as build from "../lower/expressions.ts";
import { unsupported } from "../lower/unsupported.ts";
import type { Call } from "../symbolic/call.ts";
import { closure, NONE, some, truth, tuple, type Closure, type Value } from "../symbolic/values.ts";
import { Methods } from "./methods.ts";

function casesOf({ partial }: Closure, { name }: Call): NonNullable<Closure["partial"]> {
  return partial ?? unsupported(`Expected { case … } before ${name}`);
}

function asOne(args: readonly Value[]): Value {
  return args.length === 1 ? args[0]! : tuple(...args);
}

const same = (value: Value): Value => value;

/** The methods of a function, and of a `PartialFunction`. */
export const FUNCTION = new Methods<Closure>({
  apply: (self, call) => self.run(call.values()),
  andThen: (self, call) => call.composed(self, call.function()),
  compose: (self, call) => call.composed(call.function(), self),
  lift: (self, call) => closure((args) => casesOf(self, call)(asOne(args), some, () => NONE), self.names),
  isDefinedAt(self, call) {
    const [yes, no] = [truth(build.TRUE), truth(build.FALSE)];
    // Only the patterns and guards run, so the effects of the cases must not happen.
    const found = call.t.isolate(() =>
      casesOf(self, call)(
        asOne(call.values()),
        () => yes,
        () => no,
      ),
    );
    return found.effects.length === 0 ? found.value : unsupported("There are no steps for this isDefinedAt");
  },
  applyOrElse(self, call) {
    const [arg, otherwise] = call.args(2).map((each) => each.value());
    return casesOf(self, call)(arg!, same, () => call.functionOf(otherwise!).run([arg!]));
  },
  orElse(self, call) {
    const [first, second] = [casesOf(self, call), call.partial()];
    return {
      ...closure((args) => first(asOne(args), same, () => second.run(args)), self.names),
      partial: (arg, hit, otherwise) => first(arg, hit, () => second.partial(arg, hit, otherwise)),
    };
  },
});
