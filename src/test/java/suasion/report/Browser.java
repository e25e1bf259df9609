package suasion.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/**
 * Headless Chromium, taken from the PATH so that nothing is downloaded, and kept off the network.
 */
final class Browser implements AutoCloseable {
  /** Selenium warns when it has no DevTools bindings for the browser's version; none are used. */
  private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

  private final ChromeDriver driver;

  private Browser(File browser, File chromedriver) {
    SELENIUM_LOG.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(browser);
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--hide-scrollbars",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(chromedriver).build();
    driver = new ChromeDriver(service, options);
  }

  /** Starts the browser, or skips the calling tests and says why. */
  static Browser startOrSkip() {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (browser.isEmpty() || driver.isEmpty()) {
      String reason =
          "Skipping the report's browser tests: they need chromium and chromedriver on the PATH.";
      System.err.println(reason);
      Assumptions.abort(reason);
    }
    return new Browser(browser.orElseThrow(), driver.orElseThrow());
  }

  void open(Path page) {
    driver.get("about:blank");
    requests();
    console();
    driver.get(page.toUri().toString());
  }

  /** Sets the window's width, and returns when the page has been painted at it. */
  void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
  }

  Object evaluate(String expression) {
    return driver.executeScript("return " + expression);
  }

  /** The visible text of each element that a CSS selector finds. */
  List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(e => e.checkVisibility()).map(e => e.textContent.trim())",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void pointAt(String selector) {
    new Actions(driver).moveToElement(driver.findElement(By.cssSelector(selector))).perform();
  }

  /** The console's messages since the last call. */
  List<String> console() {
    return log(LogType.BROWSER).toList();
  }

  /** The addresses asked for since the last call. */
  List<String> requests() {
    return log(LogType.PERFORMANCE)
        .map(
            entry ->
                new ObjectMapper()
                    .<JsonNode>valueToTree(new Json().toType(entry, Json.MAP_TYPE))
                    .path("message"))
        .filter(event -> event.path("method").asText().equals("Network.requestWillBeSent"))
        .map(event -> event.at("/params/request/url").asText())
        .toList();
  }

  /** The whole page as a PNG. */
  byte[] screenshot() {
    return capture("Page.captureScreenshot", Map.of("captureBeyondViewport", true));
  }

  byte[] pdf() {
    return capture("Page.printToPDF", Map.of());
  }

  @Override
  public void close() {
    driver.quit();
  }

  private byte[] capture(String command, Map<String, Object> parameters) {
    return Base64.getDecoder()
        .decode((String) driver.executeCdpCommand(command, parameters).get("data"));
  }

  private Stream<String> log(String type) {
    return driver.manage().logs().get(type).getAll().stream().map(LogEntry::getMessage);
  }

  private static Optional<File> onPath(String... names) {
    String path = Objects.toString(System.getenv("PATH"), "");
    return Arrays.stream(path.split(File.pathSeparator))
        .flatMap(folder -> Arrays.stream(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
