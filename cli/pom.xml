<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wend</groupId>
    <artifactId>wend</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>wend-cli</artifactId>
  <description>The wend command.</description>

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
      <artifactId>wend-report</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-bench</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>

  <!-- A plain jar beside a lib folder: OR-Tools cannot load its native code from a nested jar. -->
  <build>
    <finalName>wend</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifest>
              <mainClass>dev.wend.cli.Main</mainClass>
              <addClasspath>true</addClasspath>
              <classpathPrefix>lib/</classpathPrefix>
              <addDefaultImplementationEntries>true</addDefaultImplementationEntries>
            </manifest>
            <manifestEntries>
              <!-- Java 24 and later otherwise warn when SCIP or a serial port is first used. -->
              <Enable-Native-Access>ALL-UNNAMED</Enable-Native-Access>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputDirectory>${project.build.directory}/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
