<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.saddlepath</groupId>
    <artifactId>saddlepath-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>saddlepath-study</artifactId>
  <description>Reads a study, wires its methods and runs it</description>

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
      <artifactId>saddlepath-plugin-host</artifactId>
    </dependency>
    <dependency>
      <groupId>org.snakeyaml</groupId>
      <artifactId>snakeyaml-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-testkit</artifactId>
      <scope>test</scope>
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
