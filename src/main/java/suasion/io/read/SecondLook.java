package suasion.io.read;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Extent;
import suasion.io.check.ReadOptions;
import suasion.io.check.ScaleWords;
import suasion.io.check.TableKind;
import suasion.io.check.TableSample;
import suasion.io.check.TableWarnings;
import suasion.io.check.Tally;
import suasion.io.collect.IdLists;
import suasion.io.collect.IdSpellings;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.model.BadInputException;
import suasion.model.EdgeBatch;
import suasion.model.IdSpan;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Parts;

/**
 * Holds a table, as it was read by the names of its columns, against what the columns hold. Where
 * the data support another reading, it is read again with the options that a user would pass, and a
 * warning names them. A table that leaves no doubt is read only once.
 */
final class SecondLook {

  /** A column with this share of impossible values is taken to hold something else. */
  private static final double MISFIT = 0.25;

  private final TableScan scan;
  private final TableKind kind;
  private final Options options;

  SecondLook(TableScan scan) {
    this.scan = scan;
    kind = scan.table().kind();
    options = scan.table().options();
  }

  /** Chooses among the columns that may be the id, the time or the opinion. */
  void atColumns(TableScan edges) {
    Tally tally = scan.tally();
    if (tally.unread().isEmpty()) {
      return;
    }
    long[] sample = isIdOpen() ? IdSample.of(edges) : new long[0];
    Optional<IdColumnChoice> ids =
        Optional.of(new IdColumnChoice(scan, sample))
            .filter(choice -> isIdOpen() && !choice.leavesNoDoubt());
    List<ColumnRole> disputed = kind.roles().stream().filter(this::isDisputed).toList();
    if (ids.isEmpty() && disputed.isEmpty() && unreadTime().isEmpty()) {
      return;
    }
    Options chosen = options;
    try (TableScan survey = scan.survey(sample)) {
      Optional<String> id = ids.flatMap(choice -> choice.among(survey));
      if (id.isPresent() && !id.get().equals(tally.columns().get(ColumnRole.ID))) {
        // A column without a name is the first.
        chosen = chosen.with(kind.id().orElseThrow().option(), id.get().isBlank() ? "1" : id.get());
      }
      TableSample rows = survey.tally().sample();
      requireWide(rows, id.orElse(tally.columns().getOrDefault(ColumnRole.ID, "")));
      for (ColumnRole role : disputed) {
        chosen = choose(role, rows, chosen);
      }
    }
    if (scan.lacksIds() && !chosen.has(kind.id().orElseThrow().option())) {
      throw new BadInputException(
          "%s has no id column, and the ids of the edges are in none of %s. Name it with %s or, if the edges name agents by their rows, pass the id of the first to %s."
              .formatted(
                  scan.table().name(),
                  Messages.list(tally.unread()),
                  kind.id().orElseThrow().option(),
                  kind.firstId()));
    }
    if (!chosen.equals(options)) {
      boolean unread = scan.lacksIds();
      scan.rerunWith(chosen);
      if (unread) {
        new SecondLook(scan).atColumns(edges); // Only now do its faults show.
      }
    }
  }

  /** Reads opinions in words as the points of a scale, if all the words are known. */
  void atWords() {
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    Optional<List<String>> scale = ScaleWords.guess(scan.tally().words(), range);
    if (scale.isPresent() && !options.has(ReadOptions.RATING_SCALE)) {
      StringJoiner points = new StringJoiner(", ");
      ScaleWords.values(scale.get(), range)
          .forEach(
              (words, value) ->
                  points.add(
                      Messages.quote(words)
                          + " as "
                          + Messages.number(Math.rint(1e4 * value) / 1e4)));
      scan.warn(
          "%s has opinions in words, and reads %s. For another scale, pass --rating-scale."
              .formatted(scan.table().name(), points));
      scan.rerunWith(ReadOptions.RATING_SCALE, String.join(",", scale.get()));
    }
  }

  /** Takes the edges' targets for lists if the tables know more of their items than of them. */
  void atTargets(List<TableScan> others) {
    String separators = IdLists.separatorsOf(scan.tally().lists());
    List<String> cells =
        scan.tally().lists().stream()
            .filter(cell -> !IdLists.split(cell, separators).equals(List.of(cell.strip())))
            .toList();
    if (cells.isEmpty() || options.has(ReadOptions.LIST_SEPARATOR) || scan.table().isDocument()) {
      return;
    }
    Parts<List<Ids>> known =
        others.stream().map(TableScan::ids).reduce(respondents(), Parts::union);
    // 1,0 may spell the id 1, so it is no evidence beside cells that are plainly lists.
    List<String> telling =
        cells.stream()
            .filter(cell -> IdSpellings.canonical(cell).equals(cell) || !cell.endsWith("0"))
            .toList();
    if (IdSample.find(keys((telling.isEmpty() ? cells : telling).stream()), known).count() > 0) {
      return;
    }
    long[] items = keys(cells.stream().flatMap(cell -> IdLists.split(cell, separators).stream()));
    boolean named =
        !ColumnNames.friendsAmong(List.copyOf(scan.tally().columns().values())).isEmpty();
    if (2 * IdSample.find(items, known).count()
        > (named && !separators.equals(IdLists.SPACE) ? 0 : items.length)) {
      scan.warn(
          "%s: a target such as %s is read as a list of ids. If it is one id, pass --list-separator none."
              .formatted(scan.table().name(), Messages.quote(cells.get(0))));
      scan.rerunWith(ReadOptions.LIST_SEPARATOR, separators);
    }
  }

  /** Points out a usual code among the friends that is neither a respondent nor an agent. */
  void atCodes(TableScan agents) {
    IdSpan named = scan.tally().ids();
    IdSpan listed = agents.tally().ids();
    long code =
        named.least() <= 0 && named.least() < listed.least() ? named.least() : named.greatest();
    if (scan.tally().columns().keySet().stream().noneMatch(ColumnRole::isFromHeader)
        || !scan.tally().any(Tally.Counted.INTEGER_IDS)
        || !agents.tally().any(Tally.Counted.INTEGER_IDS)
        || (code >= listed.least() && code <= listed.greatest())
        || (code > 0 && !Extent.mayBeCode((double) code))
        || IdSample.find(new long[] {code}, respondents()).count() > 0) {
      return;
    }
    String finding =
        "%s names %s as a friend, but %s has no such agent. If that means nobody, list it in --missing-values."
            .formatted(scan.table().name(), code, agents.table().name());
    if (!options.has(GraphOptions.DEFAULT_OPINION)
        || !options.has(GraphOptions.DEFAULT_RESISTANCE)) {
      throw new BadInputException(
          finding + " If it is an agent, pass --default-opinion and --default-resistance.");
    }
    scan.warn(finding);
  }

  private Parts<List<Ids>> respondents() {
    return scan.batches(EdgeBatch.class).map(batch -> List.of(batch.sources(), batch.declared()));
  }

  private static long[] keys(Stream<String> ids) {
    return ids.mapToLong(IdSpellings::plainKey).sorted().distinct().toArray();
  }

  private boolean isIdOpen() {
    String read = ColumnNames.fold(scan.tally().columns().getOrDefault(ColumnRole.ID, ""));
    return kind.id().filter(id -> !options.has(id.option())).isPresent()
        && options
            .find(ColumnRole.ID.option())
            .map(ColumnNames::fold)
            .filter(read::equals)
            .isEmpty()
        && !options.has(kind.firstId())
        && !(options.has(ReadOptions.NODE_KEY) && scan.table().isDocument());
  }

  /** Opinions that were read without fault stay, and so does a column of the role's own name. */
  private boolean isDisputed(ColumnRole role) {
    List<String> rivals = scan.tally().rivals(role);
    return rivals.size() > 1
        && !options.has(role.option())
        && (role.isTime()
            || (role.type() == ColumnRole.Type.OPINION
                && !scan.tally().isSound()
                && !ColumnNames.fold(rivals.get(0)).equals(ColumnNames.fold(role.name()))));
  }

  private Options choose(ColumnRole role, TableSample rows, Options chosen) {
    List<String> rivals = scan.tally().rivals(role);
    List<String> taken =
        role.isTime() ? role.labels().choose(rivals, rows) : List.of(opinionsAmong(rivals, rows));
    if (taken.equals(rivals.subList(0, 1))) {
      return chosen;
    }
    List<String> others = rivals.stream().filter(name -> !taken.contains(name)).toList();
    scan.warn(TableWarnings.choice(scan.table().name(), role, taken, others));
    return chosen.with(role.option(), String.join(",", taken));
  }

  /** The first column of numbers within the range, or else the first of answers in words. */
  private String opinionsAmong(List<String> rivals, TableSample rows) {
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    Numerals numerals = new Numerals(options.find(ReadOptions.DECIMAL_MARK));
    Predicate<String> number = cell -> range.contains(numerals.read(cell)) || numerals.percent();
    return Stream.of(number, number.or(ScaleWords::isAnswer))
        .flatMap(
            fits ->
                rivals.stream()
                    .filter(
                        name ->
                            rows.values(name).stream().filter(fits.negate()).count()
                                < MISFIT * rows.values(name).size()))
        .findFirst()
        .orElse(rivals.get(0));
  }

  /** A column of times that was passed over, since other columns looked like waves. */
  private Optional<String> unreadTime() {
    boolean guessed =
        !options.has(ColumnRole.WAVES.option())
            && scan.tally().columns().keySet().stream()
                .anyMatch(role -> role.isFromHeader() && role.isNumber());
    return kind.roles().stream()
        .filter(role -> guessed && role.isTime() && !options.has(role.option()))
        .flatMap(time -> scan.tally().unread().stream().filter(time::isUsualName))
        .findFirst();
  }

  /** Where agents come again at other times, such columns are questions, and no waves. */
  private void requireWide(TableSample rows, String id) {
    List<String> ids = rows.values(id);
    if (unreadTime().isPresent() && 3 * Set.copyOf(ids).size() < 2 * ids.size()) {
      throw new BadInputException(
          "%s has times in %s, but no column of opinions. Name it with --opinion-column, or the waves of a wide table with --wave-columns."
              .formatted(scan.table().name(), Messages.quote(unreadTime().get())));
    }
  }
}
