<?xml version="1.0" encoding="UTF-8"?>
<!-- The libraries that generated codecs are compiled against. Of json4s and argonaut, Scala 3 takes the builds for 2.13. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>graft</groupId>
  <artifactId>graft-codecs-proof</artifactId>
  <version>0</version>

  <properties>
    <scala.binary>2.13</scala.binary>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.scala-lang</groupId>
      <artifactId>scala-library</artifactId>
      <version>2.13.18</version>
    </dependency>
    <dependency>
      <groupId>org.playframework</groupId>
      <artifactId>play-json_${scala.binary}</artifactId>
      <version>3.0.6</version>
    </dependency>
    <dependency>
      <groupId>io.circe</groupId>
      <artifactId>circe-parser_${scala.binary}</artifactId>
      <version>0.14.15</version>
    </dependency>
    <dependency>
      <groupId>org.json4s</groupId>
      <artifactId>json4s-jackson_2.13</artifactId>
      <version>4.0.7</version>
    </dependency>
    <dependency>
      <groupId>io.spray</groupId>
      <artifactId>spray-json_${scala.binary}</artifactId>
      <version>1.3.6</version>
    </dependency>
    <dependency>
      <groupId>io.argonaut</groupId>
      <artifactId>argonaut_2.13</artifactId>
      <version>6.3.8</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>scala-2.13</id>
    </profile>
    <profile>
      <id>scala-3.3</id>
      <properties>
        <scala.binary>3</scala.binary>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala3-library_3</artifactId>
          <version>3.3.7</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
