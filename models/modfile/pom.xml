<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.saddlepath</groupId>
    <artifactId>saddlepath-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>saddlepath-modfile</artifactId>
  <description>Reads and runs Dynare .mod files</description>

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
      <artifactId>saddlepath-compiler</artifactId>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
