package com.example.feeds

import org.apache.spark.sql.SparkSession

import scala.util.Try

/** Runs the job on each three arguments in one session, and prints a line on how each run ended. */
object Attempts {
  def main(args: Array[String]): Unit = {
    val spark = SparkSession.builder().getOrCreate()
    for (three <- args.grouped(3)) {
      val counts = Try(OrdersJob.run(spark, three(0), three(1), three(2)))
      println("Attempt: " + counts.fold(_.getMessage, _.toString))
    }
    spark.stop()
  }
}
