package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.TestSpark;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.Observations;
import suasion.fit.timeline.Timeline;
import suasion.io.check.ReadOptions;
import suasion.job.table.ObservationTable;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** One panel, of four people in three waves on a scale from 1 to 5, as many tools would save it. */
class ObservationsTest extends ReadingFiles {

  private static final String EDGES = "source,target\n1,2\n2,3\n3,4\n";
  private static final int[][] SAID = {{1, 2, 3}, {5, 4, 4}, {2, 2, 1}, {3, 5, 2}};

  /** Each as agent, the wave's rank, and opinion. */
  private static final List<String> PANEL =
      IntStream.range(0, 12)
          .mapToObj(i -> (i / 3 + 1) + " " + i % 3 + " " + SAID[i / 3][i % 3])
          .toList();

  private String warnings = "";

  /**
   * In a row: {@code <id>}, {@code <said>}, {@code <n>} for its number, and {@code [a~b~c]} by
   * wave.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,time,opinion | <id>,[2023.9~2023.10~2023.11],<said> | a month and a year
          id,time,opinion | <id>,[12.2023~1.2024~10.2024],<said> | a month and a year
          id,time,opinion | <id>,[2023.5~2023.75~2024],<said> |
          id,time,opinion | <id>,[2021.1~2021.12~2021.3],<said> | pass --period 1mo
          id,time,opinion | <id>,[2021.07~2021.1~2021.12],<said> | a month and a year
          id,time,opinion | <id>,[10.2009~3.201~1.2011],<said> | pass --period 0.00001
          id,time,opinion | <id>,[21-Dec~22-Jan~22-Feb],<said> | add the year
          id,time,opinion | <id>,[March~April~May],<said> | January first
          id,created_utc,opinion | <id>,170000000[1~2~3],<said> |
          id,yr,month,opinion | <id>,[2021~2022~2022],[12~1~2],<said> | 'yr', 'month'
          id,year,month,opinion | <id>,[99~00~00],[12~1~2],<said> | 'year', 'month'
          id,date,time,opinion | <id>,2024-03-0[1~2~2],[2300~45~905],<said> | 'date', 'time'
          id,date,time,opinion | <id>,2024-03-0[1~2~2],[23.00~9.05~9.3],<said> | 'date', 'time'
          id,day,time,opinion | <id>,[9~40~40],[23:00~9:30~10:00],<said> | 'day', 'time'
          id,time,round,opinion | <id>,00:0[9~1~5]:1<id>,[1~2~3],<said> | from column 'round'
          id,time,trial_no,opinion | <id>,[9~1~5]<id>,[1~2~3],<said> | from column 'trial_no'
          id,time,score,stance_score | <id>,[1~2~3],<n>0,<said> | from column 'stance_score'
          id,time,score,stance | <id>,[1~2~3],<said>,against | not from 'stance'
          id,time,opinion | <id>,[1~2~3],<said> some words |
          id,time,opinion | <id>,[Dec-23~Jan-24~Feb-24],<said> | add the year
          id,time,opinion | <id>,[Okt 2023~Dez 2023~März 2024],<said> |
          id,time,opinion | <id>,[2023M9~2023M10~2024M1],<said> |
          id,time,opinion | <id>,[T-1~T-2~T-10],<said> | T-1 first
          id,time,opinion | <id>,[t-3~t-2~t-1],<said> | countdown
          id,time,opinion | <id>,[T-1~T~T+1],<said> |
          id,time,opinion | <id>,2024-03-0[1~2~3] 10:00 IST,<said> | UTC
          id,time,opinion | <id>,[2024-03-01 18:00 JST~2024-03-01 10:00 GMT~2024-03-01 06:00 EST],<said> |
          id,time,opinion | <id>,[20240229_2359~20240301_0930~20240301_1000],<said> |
          id,time,date,opinion | <id>,[23:00~9:30~10:00],[2024-02-29~2024-03-01~2024-03-01],<said> | 'date', 'time'
          id,Date,Time,opinion | <id>,[20240229~20240301~20240301],[23:00~9:30~10:00],<said> | 'Date', 'Time'
          id,date,time,opinion | <id>,[45351~45352~45352],[23:00~9:30~10:00],<said> | 'date', 'time'
          id,date,hour,opinion | <id>,[29/02/2024~01/03/2024~01/03/2024],[23~9~10],<said> | 'date', 'hour'
          id,month,year,opinion | <id>,[November~December~January],[2023~2023~2024],<said> | 'year', 'month'
          id,day,month,year,opinion | <id>,[30~2~1],[11~12~1],[2023~2023~2024],<said> | --time-column
          id,year,week,opinion | <id>,[2023~2023~2024],[9~45~2],<said> | 'year', 'week'
          id,year,quarter,opinion | <id>,[2023~2023~2024],[Q3~Q4~Q1],<said> | 'year', 'quarter'
          id,year,month,opinion | <id>,[2023~2024~2024],[12~13~14],<said> | not from 'year'
          id,wave,year,month,opinion | <id>,[1~2~3],2024,[1~1~2],<said> | not from 'month', 'year'
          id,time,step,opinion | <id>,[9~1~5]<id>00,[1~2~3],<said> | from column 'step'
          id,time,step,opinion | <id>,[0.5~0.75~2],[7~7~8],<said> | not from 'step'
          id,author,time,opinion | <n>,<id>,[1~2~3],<said> | 'author' is taken
          id,who,time,opinion | <n>,<id>,[1~2~3],<said> | each in one row alone
          id,user_id,time,opinion | [1~2~3]0<id>,<id>,[1~2~3],<said> | 'user_id' is taken
          id,group,time,opinion | <id>,1,[1~2~3],<said> |
          voter,time,opinion | <id>,[1~2~3],<said> | --id-column
          id,time,opinion | <id>.0,[1~2~3],<said> | --exact-ids
          id,time,score,stance | <id>,[1~2~3],<n>0,<said> | from column 'stance'
          id,time,value,rating | <id>,[1~2~3],<said>,3 | not from 'rating'
          id,time,opinion | <id>,[1~2~3],<said> - some words |
          id,time,opinion | <id>,[1~2~3],Some words (<said>) |
          """)
  void readsALongTableAndSaysWhatItGuessed(String header, String row, String warning)
      throws IOException {
    assertThat(read(longTable(header, row))).isEqualTo(PANEL);
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).contains(warning);
    }
  }

  /**
   * A slash in a header ends a line. In a row: {@code <id>}, and {@code <1>} for the first wave.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,w3,w1,w2 | <id>,<3>,<1>,<2> | |
          id,w1_trust,age,w2_trust,w3_trust | <id>,<1>,40,<2>,<3> | | 'age'
          id,date1,op1,date2,op2,op3 | <id>,2024-01-01,<1>,2024-02-01,<2>,<3> | | --wave-columns
          id,post,pre,mid,x | <id>,<3>,<1>,<2>,9 | wave-columns=pre,mid,post |
          id,a1,a2,b2,b1,b3 | <id>,1,1,<2>,<1>,<3> | wave-columns=B* |
          id,a,b,c,d | <id>,9,<1>,<2>,<3> | wave-columns=3,4,5 |
          id,v4,v9,v2 | <id>,<2>,<1>,<3> | wave-columns=v9,v4,v2 |
          id,2021,2019,2020 | <id>,<3>,<1>,<2> | wave-columns=2021,2019,2020 |
          id,x_2021Q1,x_2020Q4,x_2021Q2 | <id>,<2>,<1>,<3> | |
          id,x_2020_2,x_2021_1,x_2021_2 | <id>,<1>,<2>,<3> | | in this order
          id,x_2021_01,x_2020_12,x_2021_02 | <id>,<2>,<1>,<3> | |
          id,Dec 31,Jan 7,Jan 14 | <id>,<1>,<2>,<3> | | in this order
          who,pre,mid,post | <id>,<1>,<2>,<3> | | in this order
          Date,respondent,2019,2020,2021 | 2024-01-0<id>,<id>,<1>,<2>,<3> | | 'Date'
          voter,2019,2020,2021 | <id>,<1>,<2>,<3> | | 'voter'
          id,T-1,T-2,T-3 | <id>,<1>,<2>,<3> | | T-1 first
          w1,w2,w3 | <1>,<2>,<3> | | agents 1 to 4
          '' | <id>,<1>,<2>,<3> | | no header
          ,said,said,said/wave,1,2,3/id,,, | <id>,<1>,<2>,<3> | |
          round,1,2,3/voter,,, | <id>,<1>,<2>,<3> | | 'voter'
          id,opinion,opinion,opinion/,2,1,3 | <id>,<2>,<1>,<3> | |
          Respondent ID,How far do you agree?,,/,Wave 1,Wave 2,Wave 3 | <id>,<1>,<2>,<3> | |
          ,trust,trust,trust/id,1,2,3 | <id>,<1>,<2>,<3> | |
          id,w1,w2,w3/Member number,In March,In May,In June | <id>,<1>,<2>,<3> | | questions
          Our panel,,,/id,w1,w2,w3/Number,First,Second,Third | <id>,<1>,<2>,<3> | | title
          """)
  void readsAWideTable(String header, String row, String flag, String warning) throws IOException {
    StringBuilder table = new StringBuilder(header.replace('/', '\n') + "\n");
    for (int agent = 0; agent < SAID.length; agent++) {
      String line = row.replace("<id>", "" + (agent + 1));
      for (int wave = 0; wave < 3; wave++) {
        line = line.replace("<" + (wave + 1) + ">", "" + SAID[agent][wave]);
      }
      table.append(line).append('\n');
    }
    assertThat(read(table.toString(), flag == null ? new String[0] : new String[] {flag}))
        .isEqualTo(PANEL);
    if (warning == null) {
      assertThat(warnings).isEmpty();
    } else {
      assertThat(warnings).contains(warning);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,tax_2,pay_1,tax_1,pay_2",
        "id,tax_w2,pay_w1,tax_w1,pay_w2",
        "id,T2 tax,T1 pay,T1 tax,T2 pay",
        "id,tax (2020),pay (2019),tax (2019),pay (2020)",
        ",tax,pay,tax,pay\nwave,2,1,1,2\nid,,,,"
      })
  void takesSeveralQuestionsForTopics(String header) throws IOException {
    assertThat(read(header + "\n1,1,2,3,4\n2,,,,\n3,,,,\n"))
        .containsExactlyInAnyOrder("1 1 1tax", "1 0 2pay", "1 0 3tax", "1 1 4pay");
    assertThat(warnings).contains("read as a topic");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pre1,pre2,post1,post2 |
          2020 summer,2020 winter,2021 summer,2021 winter |
          d1_morning,d1_evening,d2_morning,d2_evening |
          block1_r1,block1_r2,block2_r1,block2_r2 |
          May 20,May 27,Jun 10,Jun 17 |
          a1,a2,b3,b4 | wave-columns=a1,a2,b3,b4
          a1,a2,b1,b2 | topic-column=none
          """)
  void takesNoPartOfATimeForATopic(String waves, String flag) throws IOException {
    String table = "id," + waves + "\n1,4,3,2,1\n2,,,,\n3,,,,\n";
    assertThat(read(table, flag == null ? new String[0] : new String[] {flag}))
        .containsExactly("1 0 4", "1 1 3", "1 2 2", "1 3 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[May 20~May 27~Jun 10]", "[30-Dec~31-Dec~01-Jan]", "[November~December~January]"})
  void refusesMonthsWhoseYearTheTimesDoNotShow(String times) {
    assertRefused(
        () -> read(longTable("id,time,opinion", "<id>," + times + ",<said>")), "year in full");
  }

  @Test
  void takesNoQuestionsForWavesWhereAgentsComeAgain() {
    assertRefused(
        () -> read(longTable("id,wave,q1,q2", "<id>,[1~2~3],<said>,3")),
        "'wave'",
        "--opinion-column");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,5 | Strongly disagree;disagree;Neutral;Agree;STRONGLY AGREE | 1 2 3 4 5
          1,5 | Strongly oppose;Somewhat oppose;Neither support nor oppose;Support strongly | 1 2 3 5
          1,5 | Disagree;Agree;Don't know | 2 4
          1,4 | Very dissatisfied;Dissatisfied;Satisfied | 1 2 3
          1,7 | Disagree;Somewhat disagree;Strongly agree | 2 3 7
          1,5 | Strongly disagree;2;4;Strongly agree | 1 2 4 5
          -1,1 | negative;neutral;positive | -1 0 1
          0,1 | no;yes | 0 1
          -1,1 | AGAINST;NONE;FAVOR | -1 0 1
          1,5 | Disagree;None;Agree | 2 4
          0,100 | never;rarely;sometimes;always | 0 25 50 100
          """)
  void readsAScaleInWords(String range, String words, String values) throws IOException {
    String[] cells = words.split(";", -1);
    String table =
        IntStream.range(0, cells.length)
            .mapToObj(i -> "1," + i + "," + cells[i] + "\n")
            .collect(Collectors.joining("", "id,time,answer\n", ""));
    assertThat(read(table, "opinion-range=" + range))
        .map(row -> row.split(" ", -1)[2])
        .containsExactly(values.split(" ", -1));
    assertThat(warnings).contains("--rating-scale");
  }

  @Test
  void readsAnyOtherWordsOnceTheyAreListed() throws IOException {
    String table = "id,time,opinion\n1,1,Dagegen\n1,2,\"Ja, völlig\"\n1,3,egal\n1,4,k. A.\n";
    assertRefused(() -> read(table), "'Dagegen'", "--rating-scale", "--missing-values");
    assertThat(read(table, "rating-scale=dagegen,,neutral|egal,,ja völlig", "missing-values=k. a."))
        .containsExactly("1 0 1", "1 1 5", "1 2 3");
    assertRefused(() -> read("id,time,opinion\n1,1,2\n1,2,agree\n"), "line 3");
  }

  @Test
  void takesCodesForMissingValuesOnlyWhenTheyAreListed() throws IOException {
    String table =
        longTable("id,time,opinion", "<id>,[1~2~3],<said>")
            + "1,4,-99\n3,4,-99 No reply\n2,4,99.0\n,4,\n3,,\nNA,5,NA\n";
    assertRefused(() -> read(table), "is -99", "--missing-values");
    assertThat(read(table, "missing-values=-99,99")).isEqualTo(PANEL);
    assertThat(warnings).contains("3 such rows");
    read("id,time,opinion\n1,1,3\n1,2,99\n", "opinion-range=0,100");
    assertThat(warnings).contains("sometimes 99", "--missing-values");
  }

  @Test
  void mergesTheSpellingsOfATopic() throws IOException {
    String table =
        "id,time,topic,opinion\n1,1,rent cap,1\n1,2,Rent\u00a0 Cap,2\n1,3,rent_cap,3\n2,3,rent cap,3\n";
    assertThat(read(table))
        .containsExactly("1 0 1rent cap", "1 1 2rent cap", "1 2 3rent cap", "2 2 3rent cap");
    assertThat(warnings).contains("two ways", "--exact-ids");
    assertThat(read(table, "exact-ids")).contains("1 2 3rent_cap");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dataset", "parquet", "orc", "json"})
  void appliesTheSameRulesToNestedAndTypedTables(String format) throws IOException {
    Path file =
        write(
            "posts.csv",
            longTable(
                "id,who,year,month,score,said", "<n>,<id>,[2023~2023~2024],[9~10~1],<n>0,<said>"));
    Dataset<Row> rows =
        TestSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .csv(file.toString())
            .selectExpr(
                "id",
                "array(1, 2) tags",
                "named_struct('bio', named_struct('age', 30), 'id', who) user",
                "map(1, 2) extra",
                "month",
                "year",
                "score",
                "said sentiment");
    Source source = Source.of(rows, "posts");
    if (!format.equals("dataset")) {
      rows.write().format(format).save(folder + "/posts");
      source = Source.at(folder + "/posts");
    }
    assertThat(read(EDGES, source)).isEqualTo(PANEL);
    assertThat(warnings).contains("'user.id' is taken", "'year', 'month'", "'sentiment'");
    assertThat(
            read(
                EDGES,
                source,
                "id-column=user.id",
                "time-column=month,year",
                "opinion-column=sentiment"))
        .isEqualTo(PANEL);
    assertThat(warnings).isEmpty();
    assertRefused(() -> read(EDGES, Source.of(rows.limit(0), "posts")), "posts has no rows");
  }

  @Test
  void joinsWithTheGraphHoweverThatNamesItsAgents() throws IOException {
    Source said =
        Source.at(write("said", longTable("id,time,opinion", "<id>,[1~2~3],<said>")).toString());
    for (String edges :
        List.of(
            "1.00,2.00\n3.00,4.00\n",
            "0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0\n",
            "graph [ node [ id 1 label \"a\" ] node [ id 4 label \"b\" ] edge [ source 1 target 4 ] ]")) {
      try (Input input = open(edges, said, Loaded.options("opinion-range=1,5"));
          KeyedTable table = input.keyed().orElseThrow()) {
        String first = input.edges().collect().get(0).sources().text(0);
        assertThat(first).as(edges).isEqualTo(edges.startsWith("1.00") ? "1.00" : "1");
        assertThat(
                table.batches().collect().stream()
                    .flatMap(
                        batch -> IntStream.range(0, batch.size()).mapToObj(batch.ids()[0]::text)))
            .hasSize(12)
            .filteredOn(first::equals)
            .hasSize(3);
      }
    }
  }

  private static String longTable(String header, String row) {
    StringBuilder table = new StringBuilder(header + "\n");
    for (int n = 0; n < 12; n++) {
      int wave = n / 4;
      String line =
          row.replace("<id>", "" + (n % 4 + 1))
              .replace("<said>", "" + SAID[n % 4][wave])
              .replace("<n>", "" + (n + 1));
      table
          .append(
              Pattern.compile("\\[(.*?)]")
                  .matcher(line)
                  .replaceAll(all -> all.group(1).split("~", -1)[wave]))
          .append('\n');
    }
    return table.toString();
  }

  private Input open(String edges, Source said, Options options) throws IOException {
    return Input.read(
        Loaded.IN_PROCESS,
        Source.at(write("edges", edges).toString()),
        Optional.empty(),
        Optional.of(new KeyedTable.Wanted(said, ObservationTable.KIND, options)),
        options,
        any -> true);
  }

  private List<String> read(String table, String... flags) throws IOException {
    return read(EDGES, Source.at(write("said", table).toString()), flags);
  }

  private List<String> read(String edges, Source said, String... flags) throws IOException {
    Options options = Loaded.options(flags).withDefault(GraphOptions.OPINION_RANGE, "1,5");
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    try (Input input = open(edges, said, options);
        KeyedTable table = input.keyed().orElseThrow()) {
      ObservationTable read = ObservationTable.of(table, table.batches(), options);
      FitSettings settings =
          new FitSettings(
              range,
              false,
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              options.get(ReadOptions.EXACT_IDS));
      Timeline timeline = Timeline.survey(read.rows(), "said", settings);
      warnings = String.join("\n", read.warnings()) + String.join("\n", timeline.warnings());
      List<Observations> batches = read.rows().collect().stream().map(timeline::convert).toList();
      List<Double> times =
          batches.stream()
              .flatMap(batch -> DoubleStream.of(batch.time()).boxed())
              .distinct()
              .sorted()
              .toList();
      List<String> rows = new ArrayList<>();
      for (Observations batch : batches) {
        for (int row = 0; row < batch.size(); row++) {
          long opinion = Math.round(range.low() + range.width() * batch.opinion()[row]);
          rows.add(
              batch.ids().text(row)
                  + " "
                  + times.indexOf(batch.time()[row])
                  + " "
                  + opinion
                  + timeline.topics().names()[batch.topic()[row]]);
        }
      }
      return rows.stream().sorted().toList();
    }
  }
}
