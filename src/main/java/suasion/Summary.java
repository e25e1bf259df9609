package suasion;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import suasion.job.Finished;
import suasion.load.EngineKind;
import suasion.optimize.StopReason;
import suasion.report.AgentOutcome;

/**
 * The figures of a run. {@link #toJson()} has them all; the methods here give the usual ones, and
 * throw {@link IllegalStateException} for one that the command does not make.
 */
public final class Summary {
  private final JsonNode json;
  private final String text;
  private final List<AgentOutcome> largestChanges;
  private final List<AgentOutcome> mostInfluential;

  Summary(Finished finished) {
    this.json = finished.summary();
    this.text = finished.json();
    this.largestChanges = finished.largestChanges();
    this.mostInfluential = finished.mostInfluential();
  }

  public String command() {
    return required("command").asText();
  }

  public long agents() {
    return required("agents").asLong();
  }

  /** Distinct edges, without self-loops. */
  public long edges() {
    return required("edges").asLong();
  }

  /** The sum of the settled opinions, weighted by audience, at the given resistances. */
  public double objectiveBefore() {
    return required("objective_before").asDouble();
  }

  public double objectiveAfter() {
    return required("objective_after").asDouble();
  }

  /** Infinite if unlimited. */
  public double budget() {
    return required("budget").isNull() ? Double.POSITIVE_INFINITY : required("budget").asDouble();
  }

  public double budgetUsed() {
    return required("budget_used").asDouble();
  }

  /** How much further one more unit of budget would move the objective, where that is defined. */
  public OptionalDouble budgetPrice() {
    return optional("budget_price");
  }

  /** With a certificate: no feasible plan passes this. */
  public OptionalDouble objectiveBound() {
    return optional("objective_bound");
  }

  /** With a certificate: the plan has at least this share of the best possible improvement. */
  public OptionalDouble certifiedShare() {
    return optional("certified_share");
  }

  public long agentsChanged() {
    return required("agents_changed").asLong();
  }

  public int iterations() {
    return required("iterations").asInt();
  }

  /** Passes over the edges. */
  public long sweeps() {
    return required("sweeps").asLong();
  }

  /** The Spark jobs of the solve. */
  public long sparkJobs() {
    return required("spark_jobs").asLong();
  }

  /** No opinion in the result is further than this from its limit. */
  public double opinionErrorBound() {
    return required("opinion_error_bound").asDouble(Double.POSITIVE_INFINITY);
  }

  public StopReason stopReason() {
    return StopReason.valueOf(required("stop_reason").asText().toUpperCase(Locale.ROOT));
  }

  /** False if a limit ended the run. The plan is feasible either way. */
  public boolean converged() {
    return json.path("converged").asBoolean(true);
  }

  /** The engine that ran: never {@link EngineKind#AUTO}. */
  public EngineKind engine() {
    return EngineKind.valueOf(required("engine").asText().toUpperCase(Locale.ROOT));
  }

  public OptionalInt resumedFromIteration() {
    return json.has("resumed_from_iteration")
        ? OptionalInt.of(required("resumed_from_iteration").asInt())
        : OptionalInt.empty();
  }

  /** What deserves a look in the input, in sentences. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    json.path("warnings").forEach(warning -> warnings.add(warning.asText()));
    return List.copyOf(warnings);
  }

  /** Up to ten agents, the largest change of resistance first. */
  public List<AgentOutcome> largestChanges() {
    return largestChanges;
  }

  /** Up to ten agents, the largest influence first. */
  public List<AgentOutcome> mostInfluential() {
    return mostInfluential;
  }

  /** The content of summary.json. */
  public String toJson() {
    return text;
  }

  @Override
  public String toString() {
    return text;
  }

  private JsonNode required(String name) {
    if (!json.has(name)) {
      throw new IllegalStateException(json.path("command").asText() + " has no " + name);
    }
    return json.get(name);
  }

  private OptionalDouble optional(String name) {
    return json.hasNonNull(name)
        ? OptionalDouble.of(json.get(name).asDouble())
        : OptionalDouble.empty();
  }
}
