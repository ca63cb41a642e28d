import java.lang.management.ManagementFactory
import play.api.libs.json._
import scala.io.Source

/** Runs the named objects' transformers in turn on the JSON Lines of its input, and prints each one's median in ms. */
object Timing {
  def main(args: Array[String]): Unit = {
    val documents = Source.stdin.getLines().map(line => Json.parse(line)).toVector
    val transformers = args.toVector.tail.map { name =>
      val module = Class.forName(name + "$").getField("MODULE$").get(null)
      module.getClass.getMethod("transformer").invoke(module).asInstanceOf[Reads[JsValue]]
    }
    def run(transformer: Reads[JsValue]) = documents.map(transformer.reads(_).get)
    require(transformers.map(run).distinct.size == 1, "The transformers give different results")

    // The thread's own time leaves out other programs. The first half of the rounds is for the JIT.
    val clock = ManagementFactory.getThreadMXBean
    val rounds = Vector.fill(args.head.toInt)(transformers.map { transformer =>
      val start = clock.getCurrentThreadCpuTime
      require(run(transformer).size == documents.size)
      (clock.getCurrentThreadCpuTime - start) / 1e6
    })
    val times = rounds.drop(rounds.size / 2).transpose
    println(times.map(each => each.sorted.apply(each.size / 2)).mkString(" "))
  }
}
