<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>turbofix</groupId>
    <artifactId>turbofix-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>turbofix-codegen</artifactId>
  <description>Turns specs into generated files.</description>

  <properties>
    <test.jvm.options>${short.tests}</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-language</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-templates</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.velocity</groupId>
      <artifactId>velocity-engine-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
