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

  <artifactId>mort-excel-bridge</artifactId>
  <description>Workbooks to and from sheets of cells, with native charts.</description>

  <dependencies>
    <dependency>
      <groupId>org.mortlang</groupId>
      <artifactId>mort-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
    </dependency>
  </dependencies>
</project>
