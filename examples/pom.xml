<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.anechoic</groupId>
    <artifactId>anechoic</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>anechoic-examples</artifactId>
  <description>Runnable studies and Java scripts.</description>

  <properties>
    <!-- It has no public classes to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.anechoic</groupId>
      <artifactId>anechoic-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
