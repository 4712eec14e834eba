<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 maven-4.0.0.xsd">
  <parent>
    <groupId>org.example</groupId>
    <artifactId>farm</artifactId>
    <version>1.10</version>
  </parent>
  <artifactId>café</artifactId>
  <properties>
    <hay.version>2.0</hay.version>
  </properties>
  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>hay</artifactId>
      <version>${hay.version}</version>
      <optional>true</optional>
    </dependency>
    <!-- Only to weigh things in tests. -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>scales</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <release>17</release>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
