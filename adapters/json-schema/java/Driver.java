import static java.nio.charset.StandardCharsets.UTF_8;

import com.networknt.schema.OutputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.PatternSyntaxException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The driver of networknt's json-schema-validator. */
final class Driver {
  /** Keeps every digit of a number. */
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS).build();

  private static final Map<SpecificationVersion, Schema> META_SCHEMAS =
      new EnumMap<>(SpecificationVersion.class);

  private Driver() {}

  public static void main(String[] args) {
    new Conform("networknt/json-schema-validator 3.0.9")
        .withoutKeyArgument()
        .serve(args, Driver::validate);
  }

  private static byte[] validate(Request request) throws Rejection {
    JsonNode input = JSON.readTree(request.input());
    SpecificationVersion draft = draftOf(input.path("dialect"));
    // The library does not check a schema by itself.
    Schema metaSchema = META_SCHEMAS.computeIfAbsent(draft, Driver::loadMetaSchema);
    if (!metaSchema.validate(input.get("schema"), OutputFormat.BOOLEAN)) {
      throw new Rejection("the schema breaks the rules of the meta-schema");
    }
    try {
      Schema schema = registryFor(draft, input).getSchema(input.get("schema"));
      return schema.validate(input.get("data"), OutputFormat.BOOLEAN).toString().getBytes(UTF_8);
    } catch (SchemaException | PatternSyntaxException e) {
      throw new Rejection(e.toString());
    }
  }

  private static SpecificationVersion draftOf(JsonNode dialect) throws Rejection {
    if (dialect.isMissingNode()) {
      return SpecificationVersion.DRAFT_2020_12;
    }
    return SpecificationVersion.fromDialectId(dialect.stringValue(""))
        .orElseThrow(() -> new Rejection("unknown dialect " + dialect));
  }

  private static Schema loadMetaSchema(SpecificationVersion draft) {
    return SchemaRegistry.withDefaultDialect(draft)
        .getSchema(SchemaLocation.of(draft.getDialectId()));
  }

  /** Unless it is told to fetch, a registry has only these remotes and the meta-schemas. */
  private static SchemaRegistry registryFor(SpecificationVersion draft, JsonNode input) {
    Map<String, String> remotes = new HashMap<>();
    input.path("remotes").forEachEntry((url, remote) -> remotes.put(url, remote.toString()));
    var config = SchemaRegistryConfig.builder();
    if (input.path("assertFormats").booleanValue(false)) {
      config.formatAssertionsEnabled(true);
    }
    return SchemaRegistry.withDefaultDialect(
        draft, builder -> builder.schemas(remotes).schemaRegistryConfig(config.build()));
  }
}
