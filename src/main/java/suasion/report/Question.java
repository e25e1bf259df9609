package suasion.report;

import java.math.RoundingMode;
import suasion.io.text.Messages;
import suasion.model.Goal;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.PlanSettings;
import suasion.optimize.problem.LeverOutput;
import suasion.options.Option;
import suasion.summary.PlanFigures;
import suasion.summary.RunSummary;

/**
 * What was asked, for wording the answer. People read the objective {@code mean} as a mean opinion,
 * and so it is shown divided by the audience. The other objectives are shown as they are.
 *
 * @param audience the sum of the agents' audiences
 * @param directed whether the edges were read so
 */
public record Question(PlanSettings settings, double audience, boolean directed) {
  static final String CAVEAT =
      "These figures hold within the Friedkin–Johnsen model, with the opinions and resistances"
          + " supplied. A plan under a budget may be no more than a local optimum; only a"
          + " certificate says how far from the best it can be.";

  /** What every chart of the objective needs. */
  record Axis(String label, boolean isMean, double divisor, int decimals) {}

  /** A measure's name, as it follows "the". */
  static String noun(ObjectiveKind measure) {
    return measure == ObjectiveKind.MEAN ? "mean opinion" : Option.spell(measure);
  }

  LeverOutput lever() {
    return settings.variables().output();
  }

  String noun() {
    return noun(settings.objective());
  }

  /** The objective's name where the sentence before has given it in full. */
  String shortNoun() {
    return Option.spell(settings.objective());
  }

  boolean isMean() {
    return settings.objective() == ObjectiveKind.MEAN;
  }

  boolean maximizes() {
    return settings.goal() == Goal.MAXIMIZE;
  }

  boolean addsLinks() {
    return settings.lever().changesNetwork() && settings.norm() == 0;
  }

  /** How far a plan moves the objective towards the goal. */
  double gain(PlanFigures plan) {
    return (maximizes() ? 1 : -1) * (plan.objectiveAfter() - plan.objectiveBefore());
  }

  /** The question in a sentence. A stored plan is not searched for, but judged. */
  String sentence(RunSummary run, boolean stored) {
    String goal = (maximizes() ? "aximising" : "inimising") + " the " + noun();
    if (settings.objective() == ObjectiveKind.SUPPORT) {
      goal += " above " + Wording.number(settings.threshold(), 6);
    }
    return "%s%s by %s, %s."
        .formatted(
            stored ? "Judging a stored plan for m" : "M",
            goal,
            addsLinks() ? "adding links" : "changing " + lever().noun(),
            graph(run));
  }

  /** Such as "among 7 agents with 10 edges, taken as undirected". */
  String graph(RunSummary run) {
    return "among %s with %s, taken as %s"
        .formatted(
            Messages.counted(run.agents(), "agent"),
            Messages.counted(run.edges(), "edge"),
            directed ? "directed" : "undirected");
  }

  double divisor(ObjectiveKind measure) {
    return measure == ObjectiveKind.MEAN ? audience : 1;
  }

  /** A value of the objective, or a change in it, as it is shown. */
  double shown(double objective) {
    return objective / divisor(settings.objective());
  }

  /** The axis for values of about this size, on which this difference must show. */
  Axis axis(double size, double difference) {
    double scale = isMean() || size == 0 ? settings.range().width() : Math.abs(size);
    return new Axis(
        Wording.capitalized(noun()),
        isMean(),
        divisor(settings.objective()),
        Wording.decimals(scale, shown(difference)));
  }

  /** A value of the objective as text. A whole number, as support often is, has no decimals. */
  String text(double objective, Axis axis, RoundingMode rounding) {
    String fixed = Wording.fixed(shown(objective), axis.decimals(), rounding);
    return isMean() ? fixed : fixed.replaceFirst("\\.0+$", "");
  }

  /** What the budget counts, in words. */
  String budgetUnit() {
    double norm = settings.norm();
    String lever = lever().noun();
    if (norm == 0 || norm == 1) {
      return norm == 0
          ? (addsLinks() ? lever + " added" : "agents changed")
          : "total change in " + lever;
    }
    return Double.isInfinite(norm)
        ? "largest change in " + lever
        : Wording.number(norm) + "-norm of the changes in " + lever;
  }
}
