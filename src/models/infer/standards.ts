import { jsonArray, jsonNull, jsonString } from "../../json/values/build.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { words } from "../names.ts";

/**
 * A published format whose documents say what they are. One document uses only a part of its format, so no sample
 * can show which keys the next may lack. Classes and fields still come from the samples alone.
 */
export interface Standard {
  /** As it follows "The samples are". */
  readonly name: string;
  recognises(root: JsonObject): boolean;
  /** Fields with any other key are optional. */
  readonly required: ReadonlySet<string>;
  /** Paths at which the format allows values of several kinds, or fractions, or any keys. */
  readonly json?: RegExp;
  readonly decimal?: RegExp;
  readonly map?: RegExp;
  /** Paths of the tags of its unions. */
  readonly tag?: RegExp;
  /** Values that the format allows at a path, which count as if a sample had them. */
  readonly also?: { readonly at: RegExp; readonly values: readonly Json[] };
}

const STANDARDS: readonly Standard[] = [
  {
    name: "OpenAPI",
    recognises: (root) => !!(root.get("openapi") ?? root.get("swagger")) && !!root.get("info"),
    required: words("openapi swagger info title version"),
    json: /\.(?:examples?|default|const|enum\[\*\]|additionalProperties)$/,
    decimal: /\.(?:minimum|maximum|multipleOf)$/,
    map: /\.(?:security\[\*\]|variables|responses|requestBodies|components\.parameters)$/,
    // Beside its operations, a path may have parameters and a summary.
    also: { at: /^\$\.paths\[\*\]\[\*\]$/, values: [jsonArray([]), jsonString("")] },
  },
  {
    name: "npm lockfiles",
    recognises: (root) => !!root.get("lockfileVersion"),
    required: words("lockfileVersion packages"),
    json: /\.(?:engines|funding|workspaces)$/,
  },
  {
    name: "Jupyter notebooks",
    recognises: (root) => !!root.get("nbformat") && !!root.get("cells"),
    required: words("nbformat nbformat_minor cells source outputs data text ename evalue traceback"),
    json: /\.(?:data|outputs\[\*\]\.metadata)\[\*\]$/,
    map: /\.(?:attachments|outputs\[\*\]\.metadata)$/,
    tag: /\.(?:cell|output)_type$/,
    also: { at: /\.execution_count$/, values: [jsonNull()] },
  },
  {
    name: "GeoJSON",
    recognises(root) {
      const type = root.get("type");
      const name = type?.kind === "string" && type.value;
      return name === "Feature"
        ? !!root.get("geometry")
        : name === "FeatureCollection" && !!root.get("features");
    },
    required: words("type features coordinates geometries"),
    decimal: /\.(?:coordinates|bbox)(?:\[\*\])+$/,
    tag: /\.(?:geometry|geometries\[\*\])\.type$/,
    also: { at: /\.(?:geometry|properties)$/, values: [jsonNull()] },
  },
];

export function standardOf(values: readonly Json[]): Standard | undefined {
  return STANDARDS.find(({ recognises }) =>
    values.every((value) => value.kind === "object" && recognises(value)),
  );
}
