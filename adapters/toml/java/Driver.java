import static java.nio.charset.StandardCharsets.UTF_8;

import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import org.tomlj.JsonOptions;
import org.tomlj.Toml;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlVersion;

/** The driver of tomlj. */
final class Driver {
  private Driver() {}

  public static void main(String[] args) {
    String version = Toml.class.getPackage().getImplementationVersion();
    new Conform("tomlj " + version).withoutKeyArgument().serve(args, Driver::decode);
  }

  private static byte[] decode(Request request) throws IOException, Rejection {
    TomlParseResult result;
    try {
      result = Toml.parse(new ByteArrayInputStream(request.input()), TomlVersion.V1_1_0);
    } catch (CharacterCodingException e) {
      throw new Rejection(e.toString());
    }
    if (result.hasErrors()) {
      throw new Rejection(result.errors().get(0).toString());
    }
    return result
        .toJson(JsonOptions.VALUES_AS_OBJECTS_WITH_TYPE, JsonOptions.ALL_VALUES_AS_STRINGS)
        .getBytes(UTF_8);
  }
}
