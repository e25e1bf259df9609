package suasion.experiment;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import suasion.optimize.Method;
import suasion.optimize.Plan;
import suasion.optimize.Planner;
import suasion.optimize.Start;
import suasion.optimize.StopReason;
import suasion.options.Option;

/**
 * The paper's comparison: every method, from each of its starts, at each fraction of the unbudgeted
 * optimum's norm. A run's time includes finding its start. Once a run reaches the time limit, that
 * point is skipped in later repeats, and a baseline that takes one agent at a time also skips the
 * points that need more agents.
 */
public final class Protocol {
  private final List<Contender> contenders = new ArrayList<>();
  private final List<Double> fractions;

  /** A method with its start, and the fractions that it skips from now on. */
  private record Contender(Method method, Start start, Set<Double> skipped) {}

  /** The fractions must rise. */
  public Protocol(List<Method> methods, List<Double> fractions) {
    this.fractions = fractions;
    for (Method method : methods) {
      List<Start> starts =
          method.fixedStart().map(List::of).orElse(List.of(Start.INITIAL, Start.UNBUDGETED));
      starts.forEach(start -> contenders.add(new Contender(method, start, new HashSet<>())));
    }
  }

  /** Runs one repeat, on the planner's instance. */
  public void run(Planner planner, int repeat, Consumer<TrialRow> results) {
    for (Contender contender : contenders) {
      List<Double> order = new ArrayList<>(fractions);
      if (contender.method() == Method.GRADIENT_CHAN) {
        Collections.reverse(order);
      }
      Set<Double> skipped = contender.skipped();
      boolean agentByAgent = contender.method().fixedStart().isPresent();
      for (int i = 0; i < order.size(); i++) {
        double fraction = order.get(i);
        TrialRow trial = trial(planner, repeat, contender, fraction);
        if (trial.stopReason().equals(StopReason.TIME_LIMIT.label())) {
          skipped.addAll(order.subList(i, agentByAgent ? order.size() : i + 1));
        }
        results.accept(trial);
      }
    }
  }

  private static TrialRow trial(Planner planner, int repeat, Contender contender, double fraction) {
    Planner.Unbudgeted unbudgeted = planner.unbudgetedInFull();
    double budget = fraction * unbudgeted.distance();
    String method = Option.spell(contender.method());
    String start = Option.spell(contender.start());
    if (contender.skipped().contains(fraction)) {
      return new TrialRow(repeat, method, start, fraction, budget, null, null, null, "skipped");
    }
    planner.forget();
    Plan plan = planner.plan(budget, contender.method(), contender.start());
    // The default method takes the unbudgeted optimum whenever the budget allows it.
    boolean usedIt =
        contender.start() == Start.UNBUDGETED
            || (contender.method() == Method.DEFAULT && fraction >= 1);
    long sweeps = plan.sweeps() + (usedIt ? unbudgeted.sweeps() : 0);
    double seconds = plan.seconds() + (usedIt ? unbudgeted.seconds() : 0);
    String ending = plan.stopReason().label();
    return new TrialRow(
        repeat, method, start, fraction, budget, plan.objective(), sweeps, seconds, ending);
  }
}
