import org.apache.spark.sql.SparkSession;
import suasion.Result;
import suasion.Suasion;

/** A program of another project: prints the objective of a plan for two friends. */
public final class Friends {
  public static void main(String[] arguments) {
    SparkSession spark =
        SparkSession.builder().master("local").config("spark.ui.enabled", false).getOrCreate();
    Result result =
        Suasion.optimize(
                spark.sql("VALUES (1, 2) AS edges(source, target)"),
                spark.sql(
                    "VALUES (1, 0D, 0.5D, 0.5D, 0.9D), (2, 1D, 0.5D, 0.5D, 0.5D)"
                        + " AS agents(id, opinion, resistance, lower, upper)"))
            .budget(0.25)
            .option("engine", "spark")
            .partitions(5)
            .option("largest-component", "true")
            .execute();
    // As frameworks do. It fails if a signature names a class that is not on the class path.
    Suasion.class.getDeclaredMethods();
    Result.class.getDeclaredMethods();
    System.out.println(result.summary().objectiveAfter());
    spark.stop();
  }
}
