<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.anechoic</groupId>
    <artifactId>anechoic</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>anechoic-studies</artifactId>
  <description>The analyses, their results and the Java API.</description>

  <properties>
    <test.support.phase>package</test.support.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.anechoic</groupId>
      <artifactId>anechoic-boundaries</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.anechoic</groupId>
      <artifactId>anechoic-meshio</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.googlecode.matrix-toolkits-java</groupId>
      <artifactId>mtj</artifactId>
      <version>1.0.4</version>
      <exclusions>
        <exclusion>
          <groupId>com.github.fommil.netlib</groupId>
          <artifactId>all</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- MTJ's Java back end, without the native ones. -->
    <dependency>
      <groupId>com.github.fommil.netlib</groupId>
      <artifactId>core</artifactId>
      <version>1.1.2</version>
    </dependency>
    <dependency>
      <groupId>net.sourceforge.f2j</groupId>
      <artifactId>arpack_combined_all</artifactId>
      <version>0.1</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-fft</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.anechoic</groupId>
      <artifactId>anechoic-fem-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
