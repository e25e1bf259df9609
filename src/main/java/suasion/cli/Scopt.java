package suasion.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.runtime.BoxedUnit;
import scopt.OEffect;
import scopt.OParser;
import scopt.OParserBuilder;
import scopt.Read;
import suasion.model.UsageException;
import suasion.options.Option;
import suasion.options.Options;
import suasion.options.Suggestion;

/** All that touches scopt, whose Scala API is awkward from Java. */
@SuppressWarnings("deprecation") // JavaConverters is the converter that Scala 2.12 and 2.13 share.
final class Scopt {
  private static final Pattern UNKNOWN =
      Pattern.compile("Unknown option ([^=]*).*", Pattern.DOTALL);

  private final OParser<?, Flags> parser;
  private final List<String> names;

  /** What a command line gave, and a warning for each flag that it gave again. */
  record Flags(Options options, List<String> repeated) {

    private Flags with(Option<?> option, String text) {
      List<String> warnings = new ArrayList<>(repeated);
      if (options.has(option)) {
        warnings.add(
            option
                + " is given twice"
                + (option.isFlag() ? "." : ". The last value, '" + text + "', is used."));
      }
      return new Flags(options.withUnchecked(option, text), warnings);
    }
  }

  Scopt(String program, List<Option<?>> options) {
    OParserBuilder<Flags> builder = OParser.builder();
    OParser<?, Flags> all = builder.programName(program);
    for (Option<?> option : options) {
      all = all.$plus$plus(define(builder, option));
    }
    this.parser = all;
    names = options.stream().map(Option::toString).toList();
  }

  Flags parse(List<String> arguments) {
    Tuple2<scala.Option<Flags>, scala.collection.immutable.List<OEffect>> outcome =
        OParser.runParser(
            parser,
            JavaConverters.asScalaBuffer(arguments).toList(),
            new Flags(Options.NONE, List.of()));
    if (outcome._1().isDefined()) {
      return outcome._1().get();
    }
    // Later errors follow from the first: the value of an unknown option is an unknown argument.
    throw new UsageException(
        JavaConverters.seqAsJavaList(outcome._2()).stream()
            .filter(OEffect.ReportError.class::isInstance)
            .map(effect -> ((OEffect.ReportError) effect).msg())
            .findFirst()
            .map(this::withSuggestion)
            .orElse("The arguments cannot be read."));
  }

  private String withSuggestion(String error) {
    Matcher unknown = UNKNOWN.matcher(error);
    return unknown.matches() ? error + "." + Suggestion.forName(unknown.group(1), names) : error;
  }

  String usage() {
    return OParser.usage(parser);
  }

  private static OParser<?, Flags> define(OParserBuilder<Flags> builder, Option<?> option) {
    if (option.isFlag()) {
      return builder
          .<BoxedUnit>opt(option.name(), Read.unitRead())
          .unbounded()
          .text(option.help())
          .action((unit, given) -> given.with(option, "true"));
    }
    String fallback =
        option.fallback().map(value -> " (default: " + Option.show(value) + ")").orElse("");
    return builder
        .opt(option.name(), Read.stringRead())
        .unbounded()
        .valueName(option.valueName())
        .text(option.help() + fallback)
        .action((text, given) -> given.with(option, text));
  }
}
