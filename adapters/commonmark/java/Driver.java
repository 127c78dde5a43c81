import static java.nio.charset.StandardCharsets.UTF_8;

import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.nio.charset.CharacterCodingException;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;

/** The driver of commonmark-java. */
final class Driver {
  private static final Parser PARSER = Parser.builder().build();
  // Without this option a backslash stays in a URL, where a browser reads it as a slash.
  private static final HtmlRenderer RENDERER =
      HtmlRenderer.builder().percentEncodeUrls(true).build();

  private Driver() {}

  public static void main(String[] args) {
    new Conform("commonmark-java 0.33.0").withoutKeyArgument().serve(args, Driver::render);
  }

  private static byte[] render(Request request) throws Rejection {
    try {
      return RENDERER.render(PARSER.parse(request.text())).getBytes(UTF_8);
    } catch (CharacterCodingException e) {
      throw new Rejection("the input is not UTF-8");
    }
  }
}
