<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>dev.virga.peers</groupId>
  <artifactId>carml</artifactId>
  <version>1</version>

  <dependencies>
    <dependency>
      <groupId>io.carml</groupId>
      <artifactId>carml-engine</artifactId>
      <version>${peer.version}</version>
    </dependency>
    <dependency>
      <groupId>io.carml</groupId>
      <artifactId>carml-logical-source-resolver-csv</artifactId>
      <version>${peer.version}</version>
    </dependency>
  </dependencies>
</project>
