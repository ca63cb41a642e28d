/** For a library that has no type class to read its tree with, the file defines one. */
export function ownFormat(
  json: string,
): Record<"DeserializationException" | "refuse" | "formatOf" | "read" | "within", string> {
  return {
    DeserializationException:
      "final class DeserializationException(message: String) extends RuntimeException(message)",
    refuse: "def refuse(error: String): Nothing = throw new DeserializationException(error)",
    formatOf: `trait JsonFormat[A] {
  def read(json: ${json}): A
  def write(value: A): ${json}
}

def formatOf[A](from: ${json} => A)(to: A => ${json}): JsonFormat[A] = new JsonFormat[A] {
  def read(json: ${json}): A = from(json)
  def write(value: A): ${json} = to(value)
}`,
    read: `def read[A](json: ${json}, format: JsonFormat[A]): A = format.read(json)`,
    within: `def within[A](key: String)(result: => A): A =
  try result
  catch { case inner: DeserializationException => refuse(key + ": " + inner.getMessage) }`,
  };
}
