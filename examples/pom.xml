<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wend</groupId>
    <artifactId>wend</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>wend-examples</artifactId>
  <description>Example problems and programs, all run by the tests.</description>

  <properties>
    <test.forks>2</test.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-drivers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-explore</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-planners</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-formats</artifactId>
    </dependency>
    <!-- The tests of the manual and of the modules' rules need the whole product. -->
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-cli</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
