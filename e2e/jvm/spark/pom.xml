<?xml version="1.0" encoding="UTF-8"?>
<!-- A job's build as docs/spark.md gives it. play-json comes first, so its older Jackson would win without the pin. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>graft</groupId>
  <artifactId>graft-spark-proof</artifactId>
  <version>0</version>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>com.fasterxml.jackson</groupId>
        <artifactId>jackson-bom</artifactId>
        <version>${jackson.version}</version>
        <type>pom</type>
        <scope>import</scope>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <dependencies>
    <dependency>
      <groupId>${play.group}</groupId>
      <artifactId>play-json_${scala.binary}</artifactId>
      <version>${play.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_${scala.binary}</artifactId>
      <version>${spark.version}</version>
    </dependency>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala-library</artifactId>
      <version>${scala.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>spark-4.0.5</id>
      <properties>
        <spark.version>4.0.5</spark.version>
        <scala.binary>2.13</scala.binary>
        <scala.version>2.13.18</scala.version>
        <jackson.version>2.18.6</jackson.version>
        <play.group>org.playframework</play.group>
        <play.version>3.0.6</play.version>
      </properties>
    </profile>
    <profile>
      <id>spark-3.5.8</id>
      <properties>
        <spark.version>3.5.8</spark.version>
        <scala.binary>2.12</scala.binary>
        <scala.version>2.12.20</scala.version>
        <jackson.version>2.15.2</jackson.version>
        <play.group>com.typesafe.play</play.group>
        <play.version>2.9.4</play.version>
      </properties>
    </profile>
  </profiles>
</project>
