<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.saddlepath</groupId>
    <artifactId>saddlepath-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>saddlepath-var</artifactId>
  <description>Vector autoregressions: least squares, Bayesian, structural and cointegrated</description>

  <dependencies>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-numerics</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
