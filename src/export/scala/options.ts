import { isPlainIdentifier, scalaIdentifier } from "./literals.ts";

export interface ScalaOptions {
  /** The name of the object that holds `transformer`. */
  readonly objectName?: string;
  /** Such as `com.example.feeds`. Without it the file has no package line. */
  readonly packageName?: string;
  /** Leaves the helpers out, and imports them from the file of `exportScalaHelpers`. */
  readonly sharedHelpers?: boolean;
}

export const DEFAULT_OBJECT_NAME = "Transformer";
export const SHARED_HELPERS_NAME = "GraftHelpers";

/** Names that exported code uses, and that an object of the same name would hide. */
const USED_NAMES =
  /^(?:Js(?:on|onValidationError|Value|Object|Array|String|Number|Boolean|True|False|Null|Path|Result|Success|Error)|Reads|Writes|Seq|List|Map|Set|Vector|Option|Some|None|Nil|String|Int|Long|Boolean|BigDecimal|Ordering|Params|java|scala|play)$/;

/** What is wrong with the names, if anything. */
export function scalaOptionsIssue({ objectName, packageName }: ScalaOptions): string | undefined {
  if (objectName !== undefined && !isPlainIdentifier(objectName))
    return `"${objectName}" cannot name a Scala object. Use letters, digits and _, as in OrderCleanup`;
  if (objectName !== undefined && (USED_NAMES.test(objectName) || objectName === SHARED_HELPERS_NAME))
    return `The exported code needs the name ${objectName} for something else. Choose another, such as ${objectName}Transformer`;
  if (packageName && !packageName.split(".").every((part) => /^[A-Za-z_]\w*$/.test(part)))
    return `"${packageName}" cannot name a Scala package. Use names with dots between them, as in com.example.feeds`;
  return undefined;
}

/** The package line and the empty line after it, or nothing. */
export function packageClause({ packageName }: ScalaOptions): string {
  return packageName ? `package ${packageName.split(".").map(scalaIdentifier).join(".")}\n\n` : "";
}
