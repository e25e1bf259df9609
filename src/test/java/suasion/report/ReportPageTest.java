package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.model.OpinionRange;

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
  void usersTextStaysTextOnACrowdedPage() throws IOException {
    open("crowded", Files.writeString(folder.resolve("crowded.html"), Samples.crowdedPage()));

    assertThat(browser.texts("#most-influential tbody th")).startsWith(Samples.MARKUP);
    assertThat(browser.texts("#warnings li")).startsWith(Samples.MARKUP + "<!--<script>");
    assertThat(browser.texts("dd")).contains(Samples.MARKUP + "{{data}} $1 \\ &amp;");
    browser.pointAt("#network circle[cx]");
    assertThat(browser.texts("#tooltip")).singleElement().asString().contains(Samples.MARKUP);
    assertThat(browser.evaluate("document.images.length")).isEqualTo(0L);
    assertThat(browser.texts("#network .note").get(0)).contains("4,000 of the 159,600 links");
    assertThat(browser.texts("#curve .note").get(0)).contains("101 of the 5,000 budgets");
  }

  @Test
  void aLoneAgentStillGetsItsCharts() throws IOException {
    List<AgentOutcome> agents = List.of(new AgentOutcome("a", 0, 1, 1, 1, 1, 1, 1, 0));
    String page =
        Report.html(
            Samples.summary(
                "agents: 1, audience: 1, objective_before: 1, objective_after: 1, agents_changed: 0"),
            Map.of("iterations", Samples.table("iteration objective", Stream.of("0 1", "1 1"))),
            Optional.of(Samples.digest(agents, 0, 1, OpinionRange.UNIT)),
            Optional.of(new Network(agents, List.of(), false)));
    open("lone", Files.writeString(folder.resolve("lone.html"), page));

    assertThat(sections()).isEqualTo("network opinions most-influential convergence facts");
  }

  @Test
  void thePolicyStopsAScriptThatIsNotThePagesOwn() throws IOException {
    String page = Report.html(Samples.summary(""), Map.of(), Optional.empty(), Optional.empty());
    String altered = page.replace("</body>", "<script>document.title = 'ran'</script></body>");
    browser.open(Files.writeString(folder.resolve("altered.html"), altered));

    assertThat(browser.evaluate("document.title")).asString().startsWith("Suasion");
    assertThat(browser.console()).singleElement().asString().contains("Content Security Policy");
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

  private static Object sections() {
    return browser.evaluate(
        "[...document.querySelectorAll('section:not([hidden])')].map(s => s.id).join(' ')");
  }

  private static void save(String file, Supplier<byte[]> content) throws IOException {
    String screenshots = System.getProperty("screenshots");
    if (screenshots != null) {
      Files.write(Files.createDirectories(Path.of(screenshots)).resolve(file), content.get());
    }
  }
}
