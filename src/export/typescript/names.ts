import { LIBRARY_NAMES } from "../../library/builders.ts";
import { isHelper } from "./plain/helpers/index.ts";
import { isIdentifier } from "./syntax.ts";

const RESERVED = new Set(
  `abstract any arguments as async await boolean break case catch class const continue debugger declare default delete do
  else enum eval export extends false finally for function if implements import in instanceof interface let never new null
  number of package private protected public return static string super switch this throw true try type typeof undefined
  unknown var void while with yield error input params`.split(/\s+/),
);

/** Whether the language, or the plain export itself, needs the name. */
export function isReserved(name: string): boolean {
  return RESERVED.has(name) || isHelper(name);
}

/** What exported code takes from JavaScript and from Vitest, and its own types. */
const USED =
  /^(?:Object|Array|String|Number|Math|JSON|Map|Set|Date|Intl|RegExp|BigInt|Infinity|NaN|\w*Error|Result|Output|test|expect)$/;

/** Why the exported function or constant cannot have the name, if it cannot. */
export function exportedNameIssue(name: string): string | undefined {
  if (!isIdentifier(name))
    return `"${name}" cannot be a name in TypeScript. Use letters, digits and _, as in cleanOrder`;
  const isTaken = isReserved(name) || USED.test(name) || LIBRARY_NAMES.includes(name);
  return isTaken
    ? `The exported code needs the name ${name} for something else. Choose another, such as ${name}Transformer`
    : undefined;
}
