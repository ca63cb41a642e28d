import { zoneNamed } from "../../../../engine/dates/zones.ts";
import { quotedText, type Expression } from "../../../../engine/expression/tree.ts";
import type { Code } from "../../../layout.ts";
import { stringLiteral } from "../../syntax.ts";
import { readDate, writeDate, zoneCode } from "../dates.ts";
import type { ExpressionWriter } from "../expressions.ts";
import { pathCode } from "../place.ts";
import { applied, made, type Value } from "../value.ts";
import type { FunctionWriter } from "./arguments.ts";

/** The last argument, if the call has it. A zone in quotes is looked up here, and not on every call. */
function zoneArguments(writer: ExpressionWriter, node: Expression | undefined): Code[] {
  if (!node) return [];
  const zone = zoneNamed(quotedText(node) ?? "");
  return [zone === undefined ? applied("asZone", writer.value(node)) : zoneCode(zone, writer.scope.module)];
}

function convert(writer: ExpressionWriter, date: Value, from: string, to: string, zone?: Expression): Value {
  return writeDate(readDate(date, from, zoneArguments(writer, zone), writer.scope.module), to, date);
}

function calculation(
  name: "addToDate" | "dateDiff",
  second: "number" | "string",
  result: "number" | "string",
): FunctionWriter {
  return (writer, dateNode, otherNode, unit, zone?: Expression) => {
    const [date, other] = [writer.typed(dateNode, "string"), writer.typed(otherNode, second)];
    const rest = [other.code, pathCode(other.place), stringLiteral(quotedText(unit)!)];
    return made(applied(name, date, ...rest, ...zoneArguments(writer, zone)), date, result);
  };
}

export const DATE_FUNCTIONS = {
  parseDate: (writer, value, format, zone?: Expression) =>
    convert(writer, writer.whole(value), quotedText(format)!, "iso", zone),
  formatDate: (writer, date, format, zone?: Expression) =>
    convert(writer, writer.typed(date, "string"), "iso", quotedText(format)!, zone),
  addToDate: calculation("addToDate", "number", "string"),
  dateDiff: calculation("dateDiff", "string", "number"),
} satisfies Record<string, FunctionWriter>;
