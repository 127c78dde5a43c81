import static java.nio.charset.StandardCharsets.UTF_8;

import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.io.IOException;
import java.util.Locale;

final class Driver {
  private Driver() {}

  public static void main(String[] args) {
    new Conform("shout 0.1.0").serve(args, Driver::answer);
  }

  // Call your own library here, with a case for each key that your suites use.
  private static byte[] answer(Request request) throws IOException, Rejection {
    switch (request.key()) {
      case "shout":
        return shout(request.text()).getBytes(UTF_8);
      default:
        throw new Conform.Failure("unknown key " + request.key());
    }
  }

  private static String shout(String text) throws Rejection {
    if (text.isEmpty()) {
      throw new Rejection("empty input");
    }
    return text.toUpperCase(Locale.ROOT);
  }
}
