package suasion.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import suasion.LoadedNetwork;
import suasion.Suasion;

/** Loads a network, asks it a question, and prints the times of two more. */
public final class LaterQuestions {
  private LaterQuestions() {}

  /** The arguments are the engine, the edges, the agents, a budget and an output folder. */
  public static void main(String[] arguments) throws IOException {
    ObjectMapper json = new ObjectMapper();
    ObjectNode times = json.createObjectNode();
    try (SparkSession spark = SparkSession.builder().getOrCreate();
        LoadedNetwork network =
            Suasion.command(spark, "optimize")
                .option("engine", arguments[0])
                .option("edges", arguments[1])
                .option("agents", arguments[2])
                .overwrite()
                .load()) {
      Suasion usual = network.optimize().option("budget", arguments[3]);
      Map<String, Suasion> questions = new LinkedHashMap<>();
      questions.put("first", usual);
      questions.put("budget", usual.budget(Double.parseDouble(arguments[3]) / 2));
      // Under another name, the table is read again as one with other values would be.
      questions.put("agents", usual.option("agents", arguments[2] + "/"));
      for (Map.Entry<String, Suasion> question : questions.entrySet()) {
        long start = System.nanoTime();
        ObjectNode summary =
            (ObjectNode) json.readTree(question.getValue().writeTo(arguments[4]).toJson());
        times.set(
            question.getKey(),
            summary.retain("seconds").put("whole", (System.nanoTime() - start) / 1e9));
      }
    }
    System.out.println(times);
  }
}
