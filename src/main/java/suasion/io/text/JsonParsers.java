package suasion.io.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Parsers of JSON as people write it. The library limits nesting to 1,000 levels. */
public final class JsonParsers {

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .build();

  private JsonParsers() {}

  public static JsonParser of(String text) throws IOException {
    return FACTORY.createParser(text);
  }

  public static JsonParser of(InputStream utf8) throws IOException {
    return FACTORY.createParser(Utf8.reader(utf8, StandardCharsets.UTF_8));
  }
}
