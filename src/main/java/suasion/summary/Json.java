package suasion.summary;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes records, maps, lists and arrays as JSON in plain ASCII, which no console's encoding can
 * damage. Jackson's ObjectMapper could too, but takes longer to start than a small run takes.
 *
 * <p>An empty Optional is left out, and a number that is not finite becomes null. A component that
 * is {@link Figures} or an EnumMap adds its keys to the record that holds it.
 */
public final class Json {
  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private Json() {}

  /** Indented, with keys in snake_case: the form of summary.json. */
  public static String pretty(Record record) {
    return text(members(record), true, text -> text) + "\n";
  }

  /** On one line, with keys as Java spells them, and each text as a function shows it. */
  public static String compact(Object value, UnaryOperator<String> shown) {
    return text(plain(value, name -> name), false, shown);
  }

  /** What {@link #pretty} writes, as maps, lists and boxed values. */
  public static Map<String, @Nullable Object> members(Record record) {
    return members(record, Json::snakeCase);
  }

  public static String snakeCase(String name) {
    return name.replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
  }

  private static Map<String, @Nullable Object> members(
      Record record, UnaryOperator<String> naming) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value = valueOf(component, record);
      if (value instanceof Optional<?> optional) {
        if (optional.isEmpty()) {
          continue;
        }
        value = optional.get();
      }
      Object plain = plain(value, naming);
      if ((value instanceof Figures || value instanceof EnumMap)
          && plain instanceof Map<?, ?> keys) {
        keys.forEach((key, member) -> members.put(key.toString(), member));
      } else {
        members.put(naming.apply(component.getName()), plain);
      }
    }
    return members;
  }

  private static @Nullable Object plain(@Nullable Object value, UnaryOperator<String> naming) {
    if (value instanceof Record record) {
      return members(record, naming);
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, @Nullable Object> members = new LinkedHashMap<>();
      map.forEach(
          (key, member) -> members.put(String.valueOf(plain(key, naming)), plain(member, naming)));
      return members;
    }
    if (value instanceof Collection<?> items) {
      return items.stream().map(item -> plain(item, naming)).toList();
    }
    if (value != null && value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> plain(Array.get(value, i), naming))
          .toList();
    }
    if (value instanceof Enum<?> constant) {
      return constant.name().toLowerCase(Locale.ROOT);
    }
    return value instanceof Double number && !Double.isFinite(number) ? null : value;
  }

  private static @Nullable Object valueOf(RecordComponent component, Record record) {
    try {
      component.getAccessor().setAccessible(true);
      return component.getAccessor().invoke(record);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read " + component, e);
    }
  }

  private static String text(
      @Nullable Object plain, boolean indented, UnaryOperator<String> shown) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(indented ? out.useDefaultPrettyPrinter() : out, plain, shown);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator out, @Nullable Object plain, UnaryOperator<String> shown)
      throws IOException {
    if (plain instanceof Map<?, ?> members) {
      out.writeStartObject();
      for (Map.Entry<?, ?> member : members.entrySet()) {
        out.writeFieldName(member.getKey().toString());
        write(out, member.getValue(), shown);
      }
      out.writeEndObject();
    } else if (plain instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item, shown);
      }
      out.writeEndArray();
    } else {
      out.writeObject(plain instanceof String text ? shown.apply(text) : plain);
    }
  }
}
