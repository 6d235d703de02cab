<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mortlang</groupId>
    <artifactId>mort-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>mort-fuzz</artifactId>
  <description>Feeds Mort scripts, files and arguments that nobody meant; fuzz/run is the command.</description>

  <dependencies>
    <dependency>
      <groupId>org.mortlang</groupId>
      <artifactId>mort-excel-bridge</artifactId>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer</artifactId>
      <version>0.30.0</version>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>mort-fuzz</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
