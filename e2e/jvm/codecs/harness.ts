import { join } from "node:path";
import { printModel } from "../../../src/models/index.ts";
import type { Model } from "../../../src/models/model.ts";
import { compileScala, mavenClasspath, runMain, type AnyScalaVersion } from "../toolchain.ts";
import { ADAPTERS, type Adapter, type LibraryName } from "./adapters.ts";

/** An exception that gets past the library's own way to report an issue is `threw`. */
export type Reading =
  | { readonly outcome: "read"; readonly shown: string; readonly written: string }
  | { readonly outcome: "refused" | "threw"; readonly error: string };

/** It reads and writes by the very lines that the file's heading recommends. */
function probe(
  library: LibraryName,
  version: AnyScalaVersion,
  model: Model,
  code: string,
  index: number,
): string {
  const { setup, either, document, alsoCheck }: Adapter = ADAPTERS[library];
  const [read, write] = ["Read", "Write"].map((verb) => new RegExp(`^// ${verb}: +(.*)`, "m").exec(code)![1]);
  return `package model${index}
object Probe_ {
  def run(text: String): Either[String, (String, String)] = {
    ${setup?.(model) ?? ""}
    val result = ${either(read!, model)}
    result match {
      case Left(error) => Left(error.toString)
      case Right(value) =>
        val written: String = ${write}
        ${alsoCheck?.(model, version) ?? ""}
        Right((value.toString, ${document?.(model) ?? "written"}))
    }
  }
}`;
}

function main(count: number): string {
  return `object Main {
  def hex(text: String): String = text.map(unit => "%04x".format(unit.toInt)).mkString
  def run(index: Int, text: String): Either[String, (String, String)] = index match {
${Array.from({ length: count }, (_, i) => `    case ${i} => model${i}.Probe_.run(text)`).join("\n")}
  }
  def main(args: Array[String]): Unit = for (line <- scala.io.Source.stdin.getLines()) {
    val (index, text) = line.span(_ != ' ')
    println(
      try run(index.toInt, text.drop(1)).fold("refused " + hex(_), both => "read " + hex(both._1) + " " + hex(both._2))
      catch { case error: Throwable => "threw " + hex(error.toString) }
    )
  }
}`;
}

function unhex(hex = ""): string {
  return hex.replace(/.{4}/g, (unit) => String.fromCharCode(parseInt(unit, 16)));
}

/**
 * Compiles each model's file, with warnings as errors, and has it read its documents, which are one line each.
 * @returns for each model, the readings by document
 */
export async function readAll(
  library: LibraryName,
  version: AnyScalaVersion,
  jobs: readonly { model: Model; documents: readonly string[] }[],
): Promise<Map<string, Reading>[]> {
  const sources = Object.fromEntries(
    jobs.flatMap(({ model }, i) => {
      const code = printModel(model, library, `model${i}`);
      return [
        [`model${i}/Types.scala`, code],
        [`model${i}/Probe.scala`, probe(library, version, model, code, i)],
      ];
    }),
  );
  const classpath = await mavenClasspath(join(import.meta.dirname, "pom.xml"), `scala-${version},${library}`);
  const build = await compileScala(
    version,
    // One file is also compiled as it comes, in no package.
    { ...sources, "Bare.scala": printModel(jobs[0]!.model, library), "Main.scala": main(jobs.length) },
    { classpath, compiler: version === "2.11" ? classpath : undefined },
  );
  const input = jobs.flatMap(({ documents }, i) => documents.map((text) => `${i} ${text}\n`)).join("");
  const lines = (await runMain(build, "Main", { input })).split("\n").values();
  build.remove();
  const next = (): Reading => {
    const [outcome, first, second] = lines.next().value!.trim().split(" ");
    return outcome === "read"
      ? { outcome, shown: unhex(first), written: unhex(second) }
      : { outcome: outcome as "refused" | "threw", error: unhex(first) };
  };
  return jobs.map(({ documents }) => new Map(documents.map((text) => [text, next()])));
}
