<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.virga.peers</groupId>
  <artifactId>rmlmapper</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>be.ugent.rml</groupId>
      <artifactId>rmlmapper</artifactId>
      <version>${peer.version}</version>
      <!-- These are not on Central. -->
      <exclusions>
        <exclusion>
          <groupId>com.github.rdfhdt</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.FnOio</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.github.fnoio</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- A later release of one of them, for the interface through which RMLMapper tests a join condition. -->
    <dependency>
      <groupId>be.ugent.idlab.knows</groupId>
      <artifactId>function-agent-java</artifactId>
      <version>1.2.0</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
