package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tuple;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import suasion.io.check.TableKind;
import suasion.io.format.FileFormat;
import suasion.io.text.Delimiter;
import suasion.io.text.LineFields;
import suasion.io.text.Lines;
import suasion.io.text.Numerals;
import suasion.model.BadInputException;
import suasion.model.EdgeBatch;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Progress;

/** Reads without Spark, so that thousands of cases are cheap. */
class AnyBytesTest {
  private static final List<String> SPLINTERS =
      List.of(
          "",
          "\n",
          "\r",
          " ",
          "\t",
          ",",
          ";",
          "\"",
          "\\\"",
          "'",
          "#",
          "%",
          "[",
          "]",
          "{",
          "}",
          "<",
          ">",
          "&",
          "&#",
          ":",
          "*",
          "-",
          ".",
          "0",
          "9",
          "e",
          "\0",
          "ÿ",
          "99999999999999999999",
          "*Matrix\n",
          "</node>",
          "<node id='1'>",
          "source",
          "{\"a\":");

  private static final Host ALONE =
      Loaded.inProcess(
          () -> {
            throw new AssertionError("Spark was started");
          },
          Progress.SILENT);
  private static final List<String> TABLES =
      List.of(
          "1 2 3 4\n2 3\n3\n",
          "0,1,0\n1,0,1\n0,1,0\n",
          ",name,a,b,c\n0,a,0,x,0\n1,b,1,0,1\n2,c,0,1,0\n",
          "a: [b, c]\nb -> c\n",
          "id,friends\n1,\"[2, 3]\"\n2,3;4\n",
          "1 2:5 3:7\n2 3:1\n",
          "1 2 2 3\n2 1 1\n3 1 1\n4 0\n",
          "{\"nodes\":[1,2],\"adjacency\":[[2],[]],\"edges\":[[1,2,3],{\"source\":{\"id\":2},\"target\":1}]}",
          "0.5\n1\nNA\n",
          "\"name\" \"s\" \"sus\"\n\"1\" a 50% 1\n\"2\" b 0 NA\n",
          "id,time,opinion\n1,2,0.5\n");

  private static Path edges;

  @BeforeContainer
  static void writeEdges() throws IOException {
    edges = Files.writeString(Files.createTempFile("suasion", ""), "1,2\n");
  }

  @AfterContainer
  static void deleteEdges() throws IOException {
    Files.delete(edges);
  }

  @Property(seed = "7", tries = 300)
  void aDamagedArchiveGivesAGraphOrAClearError(
      @ForAll boolean zipped, @ForAll short place, @ForAll byte value) throws Exception {
    String text = Specimen.CSV.text;
    byte[] bytes =
        zipped
            ? EncodingAndCompressionTest.zip("e.csv", text)
            : EncodingAndCompressionTest.compress("zstd", text);
    bytes[Math.floorMod(place, bytes.length)] = value;
    checkOutcome(bytes, TableKind.EDGES, Options.NONE);
  }

  @Property(seed = "1", tries = 1000)
  void anyBytesGiveAGraphOrAClearError(
      @ForAll byte[] bytes,
      @ForAll Specimen format,
      @ForAll boolean forced,
      @ForAll("kinds") TableKind kind)
      throws IOException {
    checkOutcome(
        bytes,
        kind,
        forced ? Options.NONE.with(FileFormat.option(kind), Option.spell(format)) : Options.NONE);
  }

  @Property(seed = "2", tries = 5000)
  void aDamagedFileGivesAGraphOrAClearError(
      @ForAll("damaged") String text, @ForAll boolean directed, @ForAll("kinds") TableKind kind)
      throws IOException {
    checkOutcome(
        text.getBytes(StandardCharsets.ISO_8859_1),
        kind,
        directed ? Loaded.options("directed", "default-resistance=1") : Options.NONE);
  }

  @Property(seed = "3", tries = 500)
  void anyQuotedIdComesBackUnchanged(
      @ForAll("ids") String source, @ForAll("ids") String target, @ForAll Delimiter delimiter)
      throws IOException {
    // Before a line break, a backslash and a quote may as well be Spark's way of ending a row.
    Assume.that(!(source + target).contains("\\") || !(source + target).contains("\n"));
    String text =
        Stream.of(List.of("source", "target"), List.of(source, target))
            .map(
                row ->
                    row.stream()
                        .map(id -> '"' + id.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(Character.toString(delimiter.symbol))))
            .collect(Collectors.joining("\n"));
    Path path = Files.writeString(Files.createTempFile("suasion", ""), text);
    try {
      assertThat(Loaded.of(path, "exact-ids").edges())
          .containsExactly(source + ">" + target + ":1");
    } finally {
      Files.delete(path);
    }
  }

  @Property(seed = "4", tries = 2000)
  void aDecimalIsReadToTheNearestDouble(@ForAll long digits, @ForAll byte scale) {
    BigDecimal decimal = BigDecimal.valueOf(digits, Math.abs(scale) % 25);
    assertThat(Numerals.literal(decimal.toPlainString()))
        .isEqualTo(Double.parseDouble(decimal.toString()));
  }

  @Property(seed = "5", tries = 200)
  void aDoubleComesBackFromAllItsDigitsAndFromBesideATie(@ForAll long seed) {
    new Random(seed)
        .doubles(100)
        .map(x -> x * x * x * 1000)
        .forEach(
            value -> {
              BigDecimal tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
              for (BigDecimal decimal :
                  List.of(
                      BigDecimal.valueOf(-value),
                      tie.round(new MathContext(18)),
                      new BigDecimal((long) (value * 1e6) + (1L << 53)))) {
                assertThat(Numerals.literal(decimal.toPlainString()))
                    .isEqualTo(Double.parseDouble(decimal.toString()));
              }
            });
  }

  @Property(seed = "6", tries = 2000)
  void theFastPathCutsALineAsTheGeneralOneDoes(
      @ForAll("nearlyPlain") String text, @ForAll Delimiter delimiter) throws IOException {
    byte[] bytes =
        ("\n" + text.replace(',', (char) delimiter.symbol) + "\n\n")
            .getBytes(StandardCharsets.UTF_8);
    Lines fast = Lines.of(bytes);
    Lines slow = Lines.of(bytes);
    LineFields quick = new LineFields(delimiter);
    LineFields general = new LineFields(delimiter);
    while (slow.next()) {
      if (quick.readPlain(fast)) {
        assertThat(!slow.isComment() && general.read(slow)).isTrue();
        assertThat(quick.texts()).isEqualTo(general.texts());
        IntStream.range(0, quick.count())
            .forEach(
                i ->
                    assertThat(Math.max(-1, quick.natural(i)))
                        .isEqualTo(Math.max(-1, general.natural(i))));
      } else {
        fast.next();
      }
      assertThat(fast.number() + fast.text()).isEqualTo(slow.number() + slow.text());
    }
  }

  @Provide
  Arbitrary<String> nearlyPlain() {
    return Arbitraries.frequencyOf(
            Tuple.of(9, Arbitraries.of("1,", "07,", "12\n", "0\r\n", "9223372036854775807", "é")),
            Tuple.of(1, Arbitraries.of(SPLINTERS)))
        .list()
        .ofMaxSize(20)
        .map(pieces -> String.join("", pieces));
  }

  @Provide
  Arbitrary<String> damaged() {
    Arbitrary<UnaryOperator<String>> edit =
        Combinators.combine(
                Arbitraries.integers().between(0, 9999),
                Arbitraries.integers().between(0, 4),
                Arbitraries.of(SPLINTERS))
            .as(
                (place, length, splinter) ->
                    text -> {
                      int at = place % (text.length() + 1);
                      return text.substring(0, at)
                          + splinter
                          + text.substring(Math.min(text.length(), at + length));
                    });
    return Combinators.combine(
            Arbitraries.of(
                Stream.concat(
                        Stream.of(Specimen.values()).map(specimen -> specimen.text),
                        TABLES.stream())
                    .toList()),
            edit.list().ofMinSize(1).ofMaxSize(4))
        .as(
            (specimen, edits) -> {
              String text = specimen;
              for (UnaryOperator<String> one : edits) {
                text = one.apply(text);
              }
              return text;
            });
  }

  @Provide
  Arbitrary<TableKind> kinds() {
    return Arbitraries.frequency(
        Tuple.of(6, TableKind.EDGES),
        Tuple.of(2, TableKind.AGENTS),
        Tuple.of(1, KeyedTableTest.SAID));
  }

  @Provide
  Arbitrary<String> ids() {
    return Arbitraries.strings()
        .withChars("ab07 ,;\t\n\"'#{}é表\\")
        .ofMaxLength(8)
        .filter(id -> !id.isBlank());
  }

  /** The outcome is sound batches, or sentences that name the file. */
  private static void checkOutcome(byte[] bytes, TableKind kind, Options options)
      throws IOException {
    Path path = Files.write(Files.createTempFile("suasion", ""), bytes);
    Source source = Source.at(path.toString());
    try {
      if (kind.purpose() == TableKind.Purpose.KEYED) {
        Optional<KeyedTable.Wanted> wanted =
            Optional.of(new KeyedTable.Wanted(source, kind, options));
        try (Input input =
            Input.read(
                ALONE,
                Source.at(edges.toString()),
                Optional.empty(),
                wanted,
                options,
                any -> true)) {
          input.keyed().orElseThrow().close();
        }
        return;
      }
      try (Input input =
          kind.isEdges()
              ? Input.read(ALONE, source, Optional.empty(), Optional.empty(), options, any -> true)
              : Input.read(
                  ALONE,
                  Source.at(edges.toString()),
                  Optional.of(source),
                  Optional.empty(),
                  options,
                  any -> true)) {
        for (EdgeBatch batch : input.edges().collect()) {
          assertThat(batch.targets().size()).isEqualTo(batch.size());
          assertThat(IntStream.range(0, batch.size()).mapToDouble(batch::weight))
              .allMatch(weight -> weight > 0 && Double.isFinite(weight));
        }
      }
    } catch (BadInputException e) {
      assertThat(e.getMessage().lines())
          .allSatisfy(
              error ->
                  assertThat(error)
                      .startsWith(path.toString())
                      .endsWith(".")
                      .hasSizeLessThan(2000)
                      .doesNotContainPattern("\\p{Cntrl}"));
    } finally {
      Files.delete(path);
    }
  }
}
