<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.pecia</groupId>
    <artifactId>pecia</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pecia-locking</artifactId>
  <description>Named locks in PostgreSQL, MariaDB or MySQL, with a heartbeat and a loss signal. Needs nothing but JDBC.</description>
</project>
