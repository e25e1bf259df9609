package suasion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.junit.jupiter.api.Test;
import suasion.load.EngineKind;

/** A run on the Spark engine releases what it made, and nothing that its input rests on. */
class CallersDataTest {
  private static final Tables TABLES = Tables.of(Instance.random(1, 12, false, true));

  private static Result onSpark(Suasion run) {
    return run.engine(EngineKind.SPARK).partitions(2).execute();
  }

  @Test
  void anEarlierResultOutlivesTheRunsThatReadIt() {
    Result first = onSpark(Suasion.evaluate(TABLES.edges(), TABLES.agents()));
    List<Row> rows = first.agents().collectAsList();
    Suasion next =
        Suasion.evaluate(TABLES.edges(), first.agents())
            .option("resistance-column", "resistance_after")
            .option("opinion-column", "opinion");
    double direct = next.engine(EngineKind.LOCAL).execute().summary().objectiveAfter();

    for (Suasion run : List.of(next, next.plan(first.agents()))) {
      assertThat(onSpark(run).summary().objectiveAfter()).isCloseTo(direct, within(1e-4));
    }
    assertThat(first.agents().collectAsList()).isEqualTo(rows);
  }

  @Test
  void aShuffleOfTheCallersNeedNotRunAgain() {
    LongAccumulator sent = TestSpark.session().sparkContext().longAccumulator();
    Dataset<Row> edges =
        TestSpark.session()
            .createDataFrame(
                TABLES
                    .edges()
                    .javaRDD()
                    .map(
                        row -> {
                          sent.add(1);
                          return row;
                        })
                    .repartition(2),
                TABLES.edges().schema());
    onSpark(Suasion.inspect(edges).option("largest-component", "true"));
    assertThat(edges.collectAsList()).hasSize(sent.value().intValue());
  }
}
