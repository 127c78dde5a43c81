suites:
  - conformance
implementations:
  java:
    cwd: conformance/java
    sources: ["**"]
    build: [javac, -encoding, UTF-8, -sourcepath, ., -d, "${build}", Driver.java]
    # The JVM writes its own warnings to stdout, unless it is told otherwise.
    command: [java, -Xlog:disable, -Xlog:all=warning:stderr, -cp, "${build}", Driver]
    protocol: persistent
