package suasion.io.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import suasion.TestSpark;
import suasion.io.text.Messages;
import suasion.job.table.ObservationTable;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Progress;

/**
 * What {@link Input} made of some sources, in a form that a test can spell out.
 *
 * @param edges each as {@code source>target:weight}
 * @param agents each as {@code id:opinion resistance lower upper cost audience}
 */
record Loaded(List<String> edges, Set<String> declared, List<String> agents, InputFacts facts) {
  /** Reads files on two threads. Only Datasets and catalog tables start Spark. */
  static final Host IN_PROCESS = inProcess(TestSpark::session, Progress.SILENT);

  static Host inProcess(Supplier<SparkSession> spark, Progress progress) {
    return new Host() {
      @Override
      public SparkSession spark() {
        return spark.get();
      }

      @Override
      public Configuration hadoop() {
        return new Configuration();
      }

      @Override
      public boolean defaultsToLocalDisk() {
        return true;
      }

      @Override
      public boolean inProcess() {
        return true;
      }

      @Override
      public int threads() {
        return 2;
      }

      @Override
      public Progress progress() {
        return progress;
      }
    };
  }

  /** Flags are {@code name=value}, or the bare name of a switch. */
  static Options options(String... flags) {
    Options options = Options.NONE;
    for (String flag : flags) {
      String[] parts = flag.split("=", 2);
      Option<?> option =
          Option.all(InputOptions.ALL, GraphOptions.ALL, InputOptions.of(ObservationTable.KIND))
              .stream()
              .filter(known -> known.name().equals(parts[0]))
              .findFirst()
              .orElseThrow();
      options = options.with(option, parts.length == 1 ? "true" : parts[1]);
    }
    return options;
  }

  static Loaded of(Source edges, Optional<Source> agents, String... flags) {
    return of(IN_PROCESS, edges, agents, flags);
  }

  static Loaded of(Host host, Source edges, Optional<Source> agents, String... flags) {
    try (Input input =
        Input.read(host, edges, agents, Optional.empty(), options(flags), any -> true)) {
      List<String> edgeRows = new ArrayList<>();
      Set<String> declared = new TreeSet<>();
      for (EdgeBatch batch : input.edges().collect()) {
        for (int i = 0; i < batch.size(); i++) {
          edgeRows.add(
              batch.sources().text(i)
                  + ">"
                  + batch.targets().text(i)
                  + ":"
                  + Messages.number(batch.weight(i)));
        }
        IntStream.range(0, batch.declared().size())
            .mapToObj(batch.declared()::text)
            .forEach(declared::add);
      }
      List<String> agentRows = new ArrayList<>();
      for (AgentBatch batch : input.agents().collect()) {
        IntStream.range(0, batch.size()).mapToObj(i -> row(batch, i)).forEach(agentRows::add);
      }
      return new Loaded(edgeRows, declared, agentRows, input.facts());
    }
  }

  static Loaded of(Path edges, String... flags) {
    return of(Source.at(edges.toString()), Optional.empty(), flags);
  }

  static Loaded of(Path edges, Path agents, String... flags) {
    return of(Source.at(edges.toString()), Optional.of(Source.at(agents.toString())), flags);
  }

  String warnings() {
    return String.join("\n", facts.warnings());
  }

  private static String row(AgentBatch batch, int i) {
    return Stream.of(
                batch.opinion(),
                batch.resistance(),
                batch.lower(),
                batch.upper(),
                batch.cost(),
                batch.audience())
            .map(column -> Messages.number(column[i]))
            .collect(Collectors.joining(" ", batch.ids().text(i) + ":", ""))
        + batch.optional().entrySet().stream()
            .map(
                column ->
                    " "
                        + Option.spell(column.getKey())
                        + "="
                        + Messages.number(column.getValue()[i]))
            .collect(Collectors.joining());
  }
}
