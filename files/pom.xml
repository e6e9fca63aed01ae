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
  <artifactId>turbofix-files</artifactId>
  <description>Atomic writes, and reading text, numbers and waveforms as people save it.</description>

  <properties>
    <test.jvm.options>${short.tests}</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-fixedpoint</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
