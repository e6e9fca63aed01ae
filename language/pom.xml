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
  <artifactId>turbofix-language</artifactId>
  <description>Reads and prints design files.</description>

  <properties>
    <test.jvm.options>${short.tests}</test.jvm.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>turbofix</groupId>
      <artifactId>turbofix-model</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.antlr</groupId>
      <artifactId>antlr4-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-text</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.antlr</groupId>
        <artifactId>antlr4-maven-plugin</artifactId>
        <version>${antlr.version}</version>
        <configuration>
          <listener>false</listener>
          <treatWarningsAsErrors>true</treatWarningsAsErrors>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>antlr4</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
