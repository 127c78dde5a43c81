import static java.nio.charset.StandardCharsets.UTF_8;

import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.io.IOException;

/** Answers with what it was asked, or misbehaves as the key says. */
final class EchoDriver {
  private EchoDriver() {}

  public static void main(String[] args) {
    Conform driver = new Conform("echo 1");
    (System.getenv("NO_KEY") == null ? driver : driver.withoutKeyArgument())
        .serve(args, EchoDriver::answer);
  }

  private static byte[] answer(Request request) throws IOException, Rejection {
    switch (request.key()) {
      case "bytes":
        System.out.println("stray " + System.in.read());
        return request.input();
      case "reject":
        throw new Rejection("nö");
      case "overflow":
        return answer(request);
      case "null":
        return null;
      default:
        String args = String.join("|", request.args());
        return String.join("|", request.key(), request.text(), request.folder(), args)
            .getBytes(UTF_8);
    }
  }
}
