suites:
  - conformance
implementations:
  java:
    cwd: conformance/java
    sources: ["**"]
    build: [javac, -encoding, UTF-8, -sourcepath, ., -d, "${build}", Driver.java]
    command: [java, -cp, "${build}", Driver]
    protocol: persistent
