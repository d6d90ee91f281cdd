<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.wend</groupId>
    <artifactId>wend</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>wend-distribution</artifactId>
  <packaging>pom</packaging>
  <description>The archive that holds the wend command, ready to run.</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <!-- Packing 130 MB twice tests nothing, so a plain "mvn verify" leaves it out. -->
    <archive.phase>install</archive.phase>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.wend</groupId>
      <artifactId>wend-spark</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>quick-archive</id>
      <activation>
        <property>
          <name>quick</name>
        </property>
      </activation>
      <properties>
        <archive.phase>package</archive.phase>
      </properties>
    </profile>
  </profiles>

  <build>
    <finalName>wend-${project.version}</finalName>
    <plugins>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <executions>
          <execution>
            <id>completion</id>
            <phase>prepare-package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <executable>${java.home}/bin/java</executable>
              <workingDirectory>${project.build.directory}</workingDirectory>
              <arguments>
                <argument>-classpath</argument>
                <classpath/>
                <argument>dev.wend.cli.Main</argument>
                <argument>completion</argument>
                <argument>--output=wend.bash</argument>
              </arguments>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.8.0</version>
        <executions>
          <execution>
            <phase>${archive.phase}</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>archive.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
