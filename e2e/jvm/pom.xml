<?xml version="1.0" encoding="UTF-8"?>
<!-- What exported code is compiled against. toolchain.ts picks one profile for each Scala version. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <groupId>graft</groupId>
  <artifactId>graft-jvm-proof</artifactId>
  <version>0</version>
  <packaging>pom</packaging>

  <properties>
    <scala.binary>2.13</scala.binary>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.playframework</groupId>
      <artifactId>play-json_${scala.binary}</artifactId>
      <version>3.0.6</version>
    </dependency>
    <dependency>
      <groupId>org.scalameta</groupId>
      <artifactId>munit_${scala.binary}</artifactId>
      <version>1.2.4</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>scala-2.13</id>
      <dependencies>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala-compiler</artifactId>
          <version>2.13.18</version>
        </dependency>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala-library</artifactId>
          <version>2.13.18</version>
        </dependency>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala-reflect</artifactId>
          <version>2.13.18</version>
        </dependency>
      </dependencies>
    </profile>
    <profile>
      <id>scala-3.3</id>
      <properties>
        <scala.binary>3</scala.binary>
      </properties>
      <dependencies>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala3-compiler_3</artifactId>
          <version>3.3.7</version>
        </dependency>
        <dependency>
          <groupId>org.scala-lang</groupId>
          <artifactId>scala3-library_3</artifactId>
          <version>3.3.7</version>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
