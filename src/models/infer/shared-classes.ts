import { EVERY, formatPath } from "../../json/paths/path.ts";
import { printJson } from "../../json/printing/print.ts";
import type { Json, JsonObject } from "../../json/values/value.ts";
import type { Part } from "../facts/facts.ts";
import type { Declaration } from "../model.ts";
import { DEEPEST, MOST_FIELDS } from "./limits.ts";
import { alsoAt, classAt, type Standard } from "./standards.ts";
import { areEmpty, columnsOf, ofKind, valuesAt } from "./values.ts";

/** The objects of one of a standard's classes, from all places in the samples. */
export interface SharedClass {
  readonly name: string;
  /** By their text. */
  readonly objects: Map<string, JsonObject>;
  /** Set at the first place that has the class. */
  declaration?: Declaration;
}

/** The classes that a standard has at several places, such as the schemas all over an OpenAPI description. */
export class SharedClasses {
  private readonly byName = new Map<string, SharedClass>();

  constructor(
    values: readonly Json[],
    private readonly standard: Standard,
  ) {
    if (standard.classes) this.gather(values, []);
    for (const [name, shared] of this.byName) {
      const objects = [...shared.objects.values()];
      if (areEmpty(objects) || columnsOf(objects).size > MOST_FIELDS) this.byName.delete(name);
    }
  }

  /** None if some of the objects were not gathered for it, as when a mark has changed the paths above them. */
  at(path: readonly Part[], objects: readonly JsonObject[]): SharedClass | undefined {
    const shared = this.byName.get(classAt(formatPath(path), this.standard) ?? "");
    const isGathered = (object: JsonObject): boolean =>
      object.length === 0 || !!shared?.objects.has(printJson(object));
    return shared && objects.every(isGathered) ? shared : undefined;
  }

  private gather(sampled: readonly Json[], path: readonly Part[]): void {
    const { standard } = this;
    const at = formatPath(path);
    if (sampled.length === 0 || path.length > DEEPEST || standard.json?.test(at)) return;
    const objects = ofKind(sampled, "object");
    const name = classAt(at, standard);
    if (name) {
      const shared = this.byName.get(name) ?? { name, objects: new Map<string, JsonObject>() };
      for (const object of [...objects, ...ofKind(alsoAt(at, standard), "object")])
        shared.objects.set(printJson(object), object);
      this.byName.set(name, shared);
    }
    const isMap = standard.map?.test(at);
    this.gather(valuesAt(isMap ? sampled : ofKind(sampled, "array"), [EVERY]), [...path, EVERY]);
    if (!isMap) for (const [key, column] of columnsOf(objects)) this.gather(column, [...path, key]);
  }
}
