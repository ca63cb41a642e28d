import { parseJson } from "../../json/reading/parse.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import { HTTP_METHODS } from "./key-words.ts";

/**
 * A published format whose documents say what they are. One document uses only a part of its format, so no sample
 * can show which keys the next may lack. Classes and fields still come from the samples.
 */
export interface Standard {
  /** As it follows "The samples are". */
  readonly name: string;
  recognises(root: JsonObject): boolean;
  /** Paths of the fields that must be there. All others are optional. */
  readonly required: RegExp;
  /** Paths at which the format allows values of several kinds, or fractions, or any keys. */
  readonly json?: RegExp;
  readonly decimal?: RegExp;
  readonly map?: RegExp;
  /** Paths of the tags of its unions. */
  readonly tag?: RegExp;
  /** Values that the format allows at a path, which count as if a sample had them. */
  readonly also?: readonly (readonly [at: RegExp, values: readonly Json[]])[];
  /** By name, the paths of objects that are one class wherever they stand. */
  readonly classes?: Readonly<Record<string, RegExp>>;
}

const SCHEMA = String.raw`\.(?:schema|items|not|(?:schemas|definitions|properties|allOf|anyOf|oneOf)\[\*\])`;
const METHODS = [...HTTP_METHODS];

function parsed(...texts: string[]): Json[] {
  return texts.map((text) => parseJson(text));
}

function hasType(root: JsonObject, pattern: RegExp, beside: string): boolean {
  const type = root.get("type");
  return type?.kind === "string" && pattern.test(type.value) && !!root.get(beside);
}

const GEOJSON: Omit<Standard, "recognises"> = {
  name: "GeoJSON",
  required: /(?:^\$|\[\*\]|\.geometry)\.(?:type|features|coordinates|geometries)$/,
  decimal: /\.(?:coordinates|bbox)(?:\[\*\])+$/,
  also: [
    [/\.(?:geometry|properties)$/, parsed("null")],
    [/^\$(?:\.features\[\*\])?\.id$/, parsed('""', "5000000000")],
  ],
};

const STANDARDS: readonly Standard[] = [
  {
    name: "OpenAPI",
    recognises: (root) => !!(root.get("openapi") ?? root.get("swagger")) && !!root.get("info"),
    required: /^\$\.(?:openapi|swagger|info(?:\.title|\.version)?)$/,
    json: /(?:\.(?:examples?|default|const|enum\[\*\]|additionalProperties|exclusiveM..imum)|\['x-[^']*'\])$/,
    decimal: /\.(?:minimum|maximum|multipleOf)$/,
    map: /(?:^\$\.components\.\w+|\.(?:paths|webhooks|callbacks(?:\[\*\])?|parameters|responses|content|encoding|headers|links|properties|definitions|mapping|variables|security\[\*\]))$/,
    also: [
      [/^\$\.paths\[\*\]$/, parsed('{"parameters":[{}]}', ...METHODS.map((method) => `{"${method}":{}}`))],
      [/\.security\[\*\]\[\*\]$/, parsed('[""]')],
      [new RegExp(`${SCHEMA}\\.type$`), parsed('""', '[""]')],
    ],
    classes: {
      PathItem: /\.(?:paths|webhooks|callbacks\[\*\])\[\*\]$/,
      Operation: new RegExp(String.raw`\[\*\]\.(?:${METHODS.join("|")})$`),
      Parameter: /\.parameters\[\*\]$/,
      RequestBody: /\.(?:requestBody|requestBodies\[\*\])$/,
      Response: /\.responses\[\*\]$/,
      Header: /\.headers\[\*\]$/,
      MediaType: /\.content\[\*\]$/,
      Schema: new RegExp(`${SCHEMA}$`),
      Server: /\.servers\[\*\]$/,
      ExternalDocs: /\.externalDocs$/,
    },
  },
  {
    name: "npm lockfiles",
    recognises: (root) => !!root.get("lockfileVersion"),
    required: /^\$\.(?:lockfileVersion|packages)$/,
    json: /\.(?:engines|funding|workspaces)$/,
  },
  {
    name: "Jupyter notebooks",
    recognises: (root) => !!root.get("nbformat") && !!root.get("cells"),
    required: /\.(?:nbformat|nbformat_minor|cells|source|outputs|data|text|ename|evalue|traceback)$/,
    json: /\.(?:data|outputs\[\*\]\.metadata)\[\*\]$/,
    map: /\.(?:attachments|outputs\[\*\]\.metadata)$/,
    tag: /\.(?:cell|output)_type$/,
    also: [[/\.execution_count$/, parsed("1", "null")]],
  },
  {
    ...GEOJSON,
    recognises: (root) =>
      hasType(root, /^Feature$/, "geometry") || hasType(root, /^FeatureCollection$/, "features"),
    tag: /\.(?:geometry|geometries\[\*\])\.type$/,
  },
  {
    ...GEOJSON,
    recognises: (root) =>
      hasType(root, /^(?:Multi)?(?:Point|LineString|Polygon)$/, "coordinates") ||
      hasType(root, /^GeometryCollection$/, "geometries"),
    tag: /(?:^\$|\.geometries\[\*\])\.type$/,
  },
];

/** What counts as a value at the path, beside those of the samples. */
export function alsoAt(path: string, standard: Standard): readonly Json[] {
  return standard.also?.find(([at]) => at.test(path))?.[1] ?? [];
}

export function classAt(path: string, { classes = {} }: Standard): string | undefined {
  return Object.keys(classes).find((name) => classes[name]!.test(path));
}

export function standardOf(values: readonly Json[]): Standard | undefined {
  return STANDARDS.find(({ recognises }) =>
    values.every((value) => value.kind === "object" && recognises(value)),
  );
}
