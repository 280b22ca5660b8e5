<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.saddlepath</groupId>
    <artifactId>saddlepath-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>saddlepath-integration-tests</artifactId>
  <description>Tests that cross modules: whole studies, the command line and the architecture rules</description>

  <dependencies>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-distribution</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
    </dependency>
    <dependency>
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Only orders the build: the plugin's classes must stay off the class path. -->
      <groupId>org.saddlepath</groupId>
      <artifactId>saddlepath-example-plugin</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- Whole studies are long enough to repay the optimising compiler. -->
    <test.speed />
    <forkCount>2</forkCount>
  </properties>
</project>
