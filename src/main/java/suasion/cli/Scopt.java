package suasion.cli;

import java.util.List;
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

/** All that touches scopt, whose Scala API is awkward from Java. */
@SuppressWarnings("deprecation") // JavaConverters is the converter that Scala 2.12 and 2.13 share.
final class Scopt {
  private final OParser<?, Options> parser;

  Scopt(String program, List<Option<?>> options) {
    OParserBuilder<Options> builder = OParser.builder();
    OParser<?, Options> all = builder.programName(program);
    for (Option<?> option : options) {
      all = all.$plus$plus(define(builder, option));
    }
    this.parser = all;
  }

  Options parse(List<String> arguments) {
    Tuple2<scala.Option<Options>, scala.collection.immutable.List<OEffect>> outcome =
        OParser.runParser(parser, JavaConverters.asScalaBuffer(arguments).toList(), Options.NONE);
    if (outcome._1().isDefined()) {
      return outcome._1().get();
    }
    // Later errors follow from the first: the value of an unknown option is an unknown argument.
    throw new UsageException(
        JavaConverters.seqAsJavaList(outcome._2()).stream()
            .filter(OEffect.ReportError.class::isInstance)
            .map(effect -> ((OEffect.ReportError) effect).msg())
            .findFirst()
            .orElse("The arguments cannot be read."));
  }

  String usage() {
    return OParser.usage(parser);
  }

  private static OParser<?, Options> define(OParserBuilder<Options> builder, Option<?> option) {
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
        .action((text, given) -> given.withUnchecked(option, text));
  }
}
