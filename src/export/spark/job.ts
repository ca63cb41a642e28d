import type { Recipe } from "../../engine/recipe/recipe.ts";
import { exportScala } from "../scala/index.ts";
import { DEFAULT_OBJECT_NAME, type ScalaOptions } from "../scala/options.ts";
import { jobSource } from "./job-source.ts";

/** What the job is tested on. Spark stops at its start if another Jackson than its own comes first. */
export const SPARK_BUILDS = [
  { spark: "4.0.5", scala: "2.13", jackson: "2.18.6", playGroup: "org.playframework", play: "3.0.6" },
  { spark: "3.5.8", scala: "2.12", jackson: "2.15.2", playGroup: "com.typesafe.play", play: "2.9.4" },
] as const;

function heading(mainClass: string): string {
  const [newest, older] = SPARK_BUILDS;
  return `// A Spark job that runs the transformer over JSON Lines. Build it with Scala ${newest.scala} and
//   libraryDependencies += "org.apache.spark" %% "spark-sql" % "${newest.spark}" % Provided
//   libraryDependencies += "${newest.playGroup}" %% "play-json" % "${newest.play}"
//   dependencyOverrides += "com.fasterxml.jackson.core" % "jackson-databind" % "${newest.jackson}"
// The last line keeps Spark's own Jackson. With Maven, import jackson-bom of that version in dependencyManagement.
// For Spark ${older.spark}, take Scala ${older.scala}, Jackson ${older.jackson} and ${older.playGroup}'s play-json ${older.play}.
// Run it with
//   spark-submit --class ${mainClass} --packages ${newest.playGroup}:play-json_${newest.scala}:${newest.play} \\
//     job.jar INPUT GOOD REJECTED
`;
}

/**
 * One Scala file: the exported transformer, and a job that sorts JSON Lines into results and rejects with it.
 * The job's object has the transformer's name and `Job`.
 * @throws RecipeError if the recipe cannot run
 */
export function exportSpark(recipe: Recipe, options: ScalaOptions = {}): string {
  const { objectName = DEFAULT_OBJECT_NAME, packageName } = options;
  const job = `${objectName}Job`;
  const mainClass = packageName ? `${packageName}.${job}` : job;
  return [heading(mainClass), exportScala(recipe, options), jobSource(job, objectName)].join("\n");
}
