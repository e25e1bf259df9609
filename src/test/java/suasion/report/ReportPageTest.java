package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.Suasion;
import suasion.TestSpark;
import suasion.experiment.Recipe;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.io.store.Format;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.Goal;
import suasion.model.Ids;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.progress.Iteration;

/** Opens reports in a browser. With {@code -Dscreenshots=FOLDER} it saves how each one looks. */
class ReportPageTest {
  private static final int DESKTOP = 1100;
  private static final int PHONE = 360;

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.startOrSkip();
  }

  @AfterAll
  static void closeBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theDemoShowsItsPlanAndItsNetwork() throws IOException {
    JsonNode summary = open("demo", command("demo").certify());

    assertThat(sections())
        .isEqualTo(
            "first-changes network opinions measures changes most-influential convergence facts");
    assertThat(browser.texts("h1").get(0))
        .contains(
            summary.get("agents_changed") + " of " + summary.get("agents") + " agents",
            "from "
                + mean(summary, "objective_before")
                + " to "
                + mean(summary, "objective_after"));
    assertThat(browser.texts("h1 + p").get(0))
        .contains("at least " + (int) (100 * summary.get("certified_share").asDouble()) + "%");
    assertThat(browser.texts("#network .marks circle")).hasSize(2 * summary.get("agents").asInt());
    assertThat(browser.evaluate("data.network.links.length"))
        .isEqualTo(summary.get("edges").asLong());
    assertThat(browser.texts("#convergence figure:first-child .point"))
        .hasSize(summary.get("iterations").asInt() + 1);
    assertThat(browser.texts("#warnings")).isEmpty();
    assertThat(browser.texts("#first-changes tbody th")).hasSize(10);
    assertThat(browser.texts("#most-influential thead").get(0))
        .contains("Influence under the plan");
    assertThat(browser.evaluate("document.querySelector('#facts details').open")).isEqualTo(false);
  }

  @Test
  void anUnfinishedPlanOnALargerGraphSaysSo() throws IOException {
    Suasion run = onGraph("optimize", 5000).budget(40).goal(Goal.MAXIMIZE).maxIterations(2);
    JsonNode summary = open("optimize", run.option("opinion-range", "-1,1"));

    assertThat(sections())
        .isEqualTo("first-changes opinions measures changes most-influential convergence facts");
    assertThat(browser.texts("h1").get(0))
        .contains("5,000 agents raises", mean(summary, "objective_after"));
    assertThat(browser.texts("#warnings li"))
        .singleElement()
        .asString()
        .contains("iteration limit");
    assertThat(browser.evaluate("data.range.join()")).isEqualTo("-1,1");
    assertThat(browser.evaluate("d3.sum(data.counts.after)")).isEqualTo(5000L);
    assertThat(
            browser.evaluate(
                "d3.sum([...data.counts.raised_by_degree, ...data.counts.lowered_by_degree])"))
        .isEqualTo(summary.get("agents_changed").asLong());
  }

  @Test
  void anotherQuestionIsAnsweredInItsOwnWords() throws IOException {
    Suasion run = onGraph("sweep", 60).objective(ObjectiveKind.SUPPORT).lever(LeverKind.OPINION);
    JsonNode summary = open("support", run.goal(Goal.MAXIMIZE).budgets(1, 3));

    String after = Long.toString(summary.get("objective_after").asLong());
    assertThat(browser.texts("h1").get(0))
        .contains("the innate opinion of", "raises the support")
        .endsWith(after + ".");
    assertThat(browser.texts("#curve tbody td:nth-child(4)")).endsWith(after);
    assertThat(browser.texts("#measures tbody th"))
        .hasSize(5)
        .endsWith("Support above 0.5 (the objective)");
    assertThat(browser.texts("#changes .note").get(0))
        .contains("raises the innate opinion of " + summary.get("agents_changed"));
    assertThat(browser.texts("#curve, #convergence, #changes"))
        .noneMatch(text -> text.matches("(?is).*(mean(?!s)|firmer).*"));
  }

  @Test
  void anEvaluationShowsWhereAChangeWouldCount() throws IOException {
    JsonNode summary = open("evaluate", onGraph("evaluate", 8).directed());

    assertThat(sections())
        .isEqualTo("network opinions measures most-influential most-sensitive facts");
    assertThat(browser.texts("h1").get(0))
        .contains("settles at " + mean(summary, "objective_after"));
    assertThat(browser.texts("#most-influential tbody th")).hasSize(8).contains(Samples.MARKUP);
    assertThat(browser.texts("#network .label")).hasSize(2 * 8).contains("user7", "</script><img…");
  }

  @Test
  void aCurveShowsItsPointsAndItsBound() throws IOException {
    Suasion run = onGraph("sweep", 500).budgets(0, 2, 5, 10, 25, 60, Double.POSITIVE_INFINITY);
    JsonNode summary = open("sweep", run.certify());

    assertThat(sections()).startsWith("curve first-changes opinions measures changes");
    assertThat(browser.texts("#curve .marks .point")).hasSize(2 * 7);
    assertThat(
            browser.evaluate(
                "[0.29, 0.999999, 1e-9].map(s => provedShare({certifiedShare: s})).join()"))
        .isEqualTo("29%,99%,0%");
    assertThat(browser.texts("#curve tbody td:nth-child(4)"))
        .startsWith(mean(summary, "objective_before"))
        .endsWith(mean(summary, "objective_after"));
  }

  @Test
  void anExperimentComparesEveryMethod() throws IOException {
    Suasion run = command("experiment").option("edges", edges(60)).option("repeats", "2");
    open("experiment", run.budgetFractions(0, 0.25, 0.5, 0.75, 1));

    assertThat(sections()).isEqualTo("experiment facts");
    assertThat(browser.texts(".legend li"))
        .hasSize(7)
        .contains("default (initial start)", "paper (unbudgeted start)", "column-sum");
    assertThat(browser.texts(".marks .point")).hasSize(2 * 7 * 5);
    assertThat(browser.texts("h1").get(0)).contains(browser.texts("tbody th").get(0));
  }

  @Test
  void usersTextStaysTextOnACrowdedPage() throws IOException {
    open("crowded", Files.writeString(folder.resolve("crowded.html"), Samples.crowdedPage()));

    assertThat(browser.texts("#most-influential tbody th")).startsWith(Samples.MARKUP);
    assertThat(browser.texts("#warnings li")).startsWith(Samples.MARKUP + "<!--<script>");
    assertThat(browser.texts("#first-changes thead th")).contains(Samples.MARKUP);
    assertThat(browser.texts("#first-changes td.label")).startsWith(Samples.MARKUP);
    assertThat(browser.texts("#groups tbody th")).hasSize(20).startsWith(Samples.MARKUP);
    browser.evaluate("document.querySelector('#facts summary').click()");
    assertThat(browser.texts("dd")).contains(Samples.MARKUP + "{{data}} $1 \\ &amp;");
    browser.pointAt("#network circle[cx]");
    assertThat(browser.texts("#tooltip")).singleElement().asString().contains(Samples.MARKUP);
    assertThat(browser.evaluate("document.images.length")).isEqualTo(0L);
    assertThat(browser.texts("#network .note").get(0)).contains("4,000 of the 159,600 links");
    assertThat(browser.texts("#curve .note").get(0)).contains("101 of the 5,000 budgets");
  }

  @Test
  void aLoneAgentStillGetsItsCharts() throws IOException {
    Samples lone = new Samples("agents=1 audience=1 before=1 after=1 changed=0");
    lone.iterations = List.of(new Iteration(0, 1, 0, 1, 1), new Iteration(1, 1, 0, 1, 1));
    lone.network = Optional.of(Network.of(lone.agents, List.of(), false));
    String page = lone.page();
    open("lone", Files.writeString(folder.resolve("lone.html"), page));

    assertThat(sections())
        .isEqualTo("network opinions measures most-influential convergence facts");
  }

  @Test
  void thePolicyStopsAScriptThatIsNotThePagesOwn() throws IOException {
    String page = new Samples("").page();
    String altered = page.replace("</body>", "<script>document.title = 'ran'</script></body>");
    browser.open(Files.writeString(folder.resolve("altered.html"), altered));

    assertThat(browser.evaluate("document.title")).asString().startsWith("Suasion");
    assertThat(browser.console()).singleElement().asString().contains("Content Security Policy");
  }

  private static Suasion command(String name) {
    return Suasion.command(TestSpark.session(), name).format(Format.CSV);
  }

  /** A command on a random instance, in which one agent has markup for an id. */
  private static Suasion onGraph(String command, int size) throws IOException {
    AgentBatch agents = new Recipe(1).agents(graph(size).ids(0, size));
    IntFunction<String> row =
        i -> id(agents.ids(), i) + "," + agents.opinion()[i] + "," + agents.resistance()[i];
    return command(command)
        .option("edges", edges(size))
        .option("agents", csv("id,opinion,resistance", size, row));
  }

  private static String edges(int size) throws IOException {
    EdgeBatch edges = graph(size).edges(0, size);
    return csv(
        "source,target", edges.size(), i -> id(edges.sources(), i) + "," + id(edges.targets(), i));
  }

  private static SyntheticGraph graph(int size) {
    return new SyntheticGraph(Shape.SOCIAL, size, 2L * size, 1);
  }

  private static String id(Ids ids, int row) {
    return ids.key(row) == 0 ? Samples.MARKUP : "user" + ids.key(row);
  }

  private static String csv(String header, int rows, IntFunction<String> row) throws IOException {
    Stream<String> lines = Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row));
    return Files.write(Files.createTempFile(folder, "input", ".csv"), lines.toList()).toString();
  }

  private static String mean(JsonNode summary, String objective) {
    return String.format(
        Locale.ROOT,
        "%.3f",
        summary.get(objective).asDouble() / summary.get("audience").asDouble());
  }

  /** Runs a command, opens its report, and returns its summary. */
  private static JsonNode open(String name, Suasion run) throws IOException {
    Path output = folder.resolve(name);
    run.writeTo(output.toString());
    open(name, output.resolve("report.html"));
    return new ObjectMapper().readTree(output.resolve("summary.json").toFile());
  }

  /** Opens a page, and checks what must hold for every report on a desktop and on a phone. */
  private static void open(String name, Path page) throws IOException {
    assertThat(Files.size(page)).isLessThan(1_000_000);
    browser.open(page);
    for (int width : new int[] {PHONE, DESKTOP}) {
      browser.resize(width);
      int figures = browser.texts("figure").size();
      assertThat(figures).isPositive();
      assertThat(
              browser.evaluate(
                  "[...document.querySelectorAll('.marks')].filter(g => g.getBBox().width > 0).length"))
          .as("figures with marks")
          .isEqualTo((long) figures);
      assertThat(browser.texts(".axis-label"))
          .hasSize(2 * (figures - browser.texts("#network figure").size()))
          .doesNotContain("");
      assertThat(browser.evaluate("document.documentElement.scrollWidth")).isEqualTo((long) width);
      assertThat(browser.texts("header, main"))
          .noneMatch(text -> text.matches("(?s).*(NaN|undefined|null|Infinity).*"));
      save(name + "-" + width + ".png", browser::screenshot);
    }
    save(name + ".pdf", browser::pdf);
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
  }

  private static String sections() {
    return (String)
        browser.evaluate(
            "[...document.querySelectorAll('section:not([hidden])')].map(s => s.id).join(' ')");
  }

  private static void save(String file, Supplier<byte[]> content) throws IOException {
    String screenshots = System.getProperty("screenshots");
    if (screenshots != null) {
      Files.write(Files.createDirectories(Path.of(screenshots)).resolve(file), content.get());
    }
  }
}
