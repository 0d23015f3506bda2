<?xml version="1.0" encoding="UTF-8"?>
<!-- Fetches the jars that artemis.yaml needs:  mvn -q -f routes/examples/artemis-jars.xml -Dlib="$PWD/lib" -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.filmgate</groupId>
  <artifactId>artemis-jars</artifactId>
  <version>1</version>
  <packaging>pom</packaging>

  <properties>
    <lib>${project.basedir}/../../lib</lib>
    <camel.version>4.22.3</camel.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-jms</artifactId>
      <version>${camel.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.camel</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.camel</groupId>
      <artifactId>camel-spring</artifactId>
      <version>${camel.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.apache.camel</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.artemis</groupId>
      <artifactId>artemis-jakarta-client</artifactId>
      <version>2.57.0</version>
    </dependency>
  </dependencies>

  <build>
    <defaultGoal>dependency:copy-dependencies</defaultGoal>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.11.0</version>
        <configuration>
          <outputDirectory>${lib}</outputDirectory>
          <includeScope>runtime</includeScope>
          <stripVersion>true</stripVersion>
          <!-- Filmgate has these already. -->
          <excludeGroupIds>org.slf4j,org.jspecify,commons-logging,io.micrometer</excludeGroupIds>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
