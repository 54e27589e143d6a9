<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.anechoic</groupId>
    <artifactId>anechoic</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>anechoic-fem-core</artifactId>
  <description>Meshes, quadrature, spaces, constraints, assembly, the operator and the plug-in interfaces.</description>

  <properties>
    <test.support.phase>package</test.support.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.anechoic</groupId>
      <artifactId>anechoic-solvers</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
