package suasion.optimize.problem;

import java.io.Serializable;
import java.util.List;
import suasion.block.Domain;
import suasion.block.GraphFacts;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Step;
import suasion.engine.Sum;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.View;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.solve.Opinions;
import suasion.solve.Proof;
import suasion.solve.RightSides;
import suasion.solve.Solver;
import suasion.solve.SolverVectors;

/**
 * What every search works on: the current plan, its solution, and passes over them.
 *
 * @param tolerance the proved error of final opinions, on the user's scale
 */
public record Problem(
    Engine engine,
    Solver solver,
    Formulation formulation,
    GraphFacts graph,
    OpinionRange range,
    double tolerance) {

  /** Plans are compared at this share of the range. More error could hide a small gain. */
  private static final double COMPARABLE = 1e-4;

  /** A gain below this share of the audience may be nothing but rounding. */
  private static final double NOISE = 1e-14;

  /** Opinions that differ by less than this share of the range may be equal but for rounding. */
  public static final double ROUNDING = 1e-12;

  /** A step that is given the current plan. */
  public interface PlanStep extends Serializable {
    void run(PlanView now, Totals totals);
  }

  private enum Subtotal implements Total {
    RULE,
    CORRECTION
  }

  /** Sets a problem up on a loaded graph, at the initial values. */
  public static Problem of(
      Engine engine,
      GraphFacts graph,
      OpinionRange range,
      double tolerance,
      Objective objective,
      Lever lever,
      Goal goal) {
    Solver solver =
        new Solver(
            engine,
            graph,
            range,
            new RightSides(false, objective.curvature() != Objective.Curvature.LINEAR));
    Problem unscaled =
        new Problem(
            engine,
            solver,
            new Formulation(objective, lever, new LossScale(1, 0)),
            graph,
            range,
            tolerance);
    lever.prepare(unscaled);
    objective.terms().forEach(term -> term.prepare(unscaled));
    Problem problem =
        unscaled.with(new Formulation(objective, lever, objective.scale(unscaled, goal)));
    problem.followSlope();
    return problem;
  }

  /** Another question about the same plan and solution. */
  public Problem with(Formulation other) {
    return new Problem(engine, solver, other, graph, range, tolerance);
  }

  /** The same question for another lever, on the same solution. */
  public Problem by(Lever other) {
    return with(new Formulation(formulation.objective(), other, formulation.scale()));
  }

  /** Turns the solver to another objective on the same scale, until it is turned again. */
  public Problem turnTo(Objective objective) {
    Problem turned =
        with(
            new Formulation(
                objective, formulation.lever(), formulation.scale(), formulation.narrowed()));
    turned.followSlope();
    return turned;
  }

  /** The same problem where only the variables for which a rule gives 1 may change. */
  public Problem narrowedTo(PlanRule chosen) {
    write(
        Formulation.LOWER.on(domain()),
        (now, i) -> chosen.of(now, i) == 1 ? now.bounds().lower()[i] : now.initial(i));
    write(
        Formulation.UPPER.on(domain()),
        (now, i) -> chosen.of(now, i) == 1 ? now.bounds().upper()[i] : now.initial(i));
    return with(
        new Formulation(formulation.objective(), formulation.lever(), formulation.scale(), true));
  }

  /**
   * Turns the solver to a stand-in for a count, neither the roughest nor the steepest, by which
   * changes can be ranked. The opinions must be loosely solved. Any other objective stays.
   */
  public Problem smoothed() {
    List<Objective> smooth = formulation.objective().approximations(this);
    return turnTo(smooth.isEmpty() ? formulation.objective() : smooth.get(smooth.size() / 2));
  }

  /** This problem if it is linear. Otherwise turns the solver to the sum of the opinions. */
  public Problem linear() {
    return formulation.isLinear() ? this : turnTo(new Mean());
  }

  /**
   * A loose solve, which cuts the residuals to a share of what they are. The slope of a curved
   * objective moves with the opinions, so its adjoint is solved again once they are known.
   */
  public void reduce(double share) {
    if (solver.proof().isEmpty()) {
      solver.reduce(share);
      if (!formulation.isLinear()) {
        followSlope();
        solver.reduceAdjoint(share);
      }
    }
  }

  /** Solves to a tolerance. The solver alone would leave a curved objective's adjoint behind. */
  public Proof prove(double error) {
    if (!formulation.isLinear() && !solver.isProved(error)) {
      solver.prove(error);
      followSlope();
    }
    return solver.prove(error);
  }

  /** Solves to the tolerance, or to this share of the opinion range if that is tighter. */
  public Proof solveTo(double share) {
    return prove(Math.min(tolerance, share * range.width()));
  }

  /** The error of the opinions at which plans are compared. */
  public double tightness() {
    return Math.min(tolerance, COMPARABLE * range.width());
  }

  /**
   * The error to count agents by when plans are compared, so that any tight solve of a plan counts
   * no worse. One who is to be won must pass the threshold by more than two solves can differ.
   */
  public double countingError() {
    return formulation.scale().factor() < 0 ? 2 * tightness() : ROUNDING * range.width();
  }

  /** The least fall of the loss that counts as a gain. */
  public double noise() {
    return NOISE * graph.audience();
  }

  /** Makes the objective's slope at the current opinions the adjoint's right side. */
  public void followSlope() {
    if (solver.sides().ownSlope()) {
      try (Loan loan = engine.loan("the slope of an objective")) {
        setSlope(formulation.objective().slope(this, loan));
      }
    }
  }

  /**
   * Gives the adjoint of a curved objective another right side, until it follows the slope again.
   */
  public void setSlope(PlanRule slope) {
    double typical =
        graph.audience() / graph.agents() / Math.abs(formulation.scale().factor() * range.width());
    solver.setSlope(writing(SolverVectors.SLOPE, slope), typical);
  }

  /** The objective at the current solution. */
  public double objective() {
    return measurement(solver.proof().map(Proof::errorBound).orElse(0.0)).value();
  }

  /** The objective at opinions that are each within an error of their limits. */
  public Measurement measurement(double opinionError) {
    return measurements(List.of(formulation.objective()), opinionError).get(0);
  }

  /** The same for several objectives, in one round. */
  public List<Measurement> measurements(List<Objective> objectives, double opinionError) {
    List<Objective> terms =
        objectives.stream().flatMap(each -> each.terms().stream()).distinct().toList();
    Totals sums =
        aggregate((now, all) -> terms.forEach(term -> term.measure(now, opinionError, all)));
    return objectives.stream().map(each -> each.measurement(this, sums, opinionError)).toList();
  }

  /** A step for the engine, which gives each block's view of the plan to this one. */
  public Step step(PlanStep step) {
    View<PlanView> view = view();
    return (block, vectors, totals) -> step.run(view.of(block, vectors), totals);
  }

  /** Each block's view of the plan. */
  public View<PlanView> view() {
    Formulation asked = formulation;
    RightSides sides = solver.sides();
    return (block, vectors) -> new PlanView(asked, sides, block, vectors);
  }

  /** What the lever's variables run over. */
  public Domain domain() {
    return formulation.lever().field().domain();
  }

  /** The vector of this name that has a value for each variable. */
  public Field perVariable(String name) {
    return new Field(name, 1).on(domain());
  }

  /** See {@link Lever#projection}. */
  public Projection projection(Budget budget, long resolution, double priceGuess) {
    return formulation.lever().projection(this, budget, resolution, priceGuess);
  }

  /** The width of the scale of the lever's variables. */
  public double span() {
    return formulation.lever().span(range);
  }

  /** The loss of the opinions as they are, for an objective that has no slope to correct by. */
  public double plainLoss() {
    return formulation.scale().loss(objective());
  }

  /** The same by the {@link #countingError}. */
  public double countedLoss() {
    return formulation.scale().loss(measurement(countingError()).value());
  }

  /** The loss, corrected by vᵀr: its error is the product of the two solves' errors. */
  public double loss() {
    return loss(measure((now, totals) -> {}));
  }

  /** The loss, from the totals of {@link #measure}. */
  public double loss(Totals totals) {
    return formulation
        .scale()
        .loss(
            formulation.objective().measurement(this, totals, 0).value()
                + totals.sum(Subtotal.CORRECTION));
  }

  /** Runs a step, and adds up what the loss needs in the same round. */
  public Totals measure(PlanStep step) {
    return aggregate(measuring(step));
  }

  /** The same for a step that reads the gradient. */
  public Totals measureWithGradient(PlanStep step) {
    return formulation.lever().withGradient(this, step(measuring(step)));
  }

  /** Call it between a solve and any use of the gradient. For most levers it costs nothing. */
  public void refreshGradient() {
    if (formulation.lever().movesWeights()) {
      formulation.lever().withGradient(this, Step.NONE);
    }
  }

  private PlanStep measuring(PlanStep step) {
    Objective objective = formulation.objective();
    return (now, totals) -> {
      Opinions opinions = now.opinions();
      double correction = 0;
      for (int i = now.block().from(); i < now.block().to(); i++) {
        correction += opinions.adjoint(i) * opinions.residual(i, opinions.resistance(i));
      }
      totals.add(Subtotal.CORRECTION, correction);
      objective.measure(now, 0, totals);
      step.run(now, totals);
    };
  }

  public Totals aggregate(PlanStep step) {
    return engine.aggregate(step(step));
  }

  /** Queues a step whose totals nobody needs. */
  public void defer(PlanStep step) {
    engine.defer(step(step));
  }

  /** The rule's sum over the variables. */
  public double sum(PlanRule rule) {
    return totals(domain(), rule).sum(Subtotal.RULE);
  }

  public double sumOverAgents(PlanRule rule) {
    return totals(Domain.AGENTS, rule).sum(Subtotal.RULE);
  }

  /** The rule's largest number for a variable, or 0 if none is positive. */
  public double max(PlanRule rule) {
    return totals(domain(), rule).max(Subtotal.RULE);
  }

  /** A step that writes a vector, with a rule for each of its lanes. */
  public Step writing(Field field, PlanRule... lanes) {
    return step(
        (now, unused) -> {
          double[] values = now.get(field);
          int end = field.domain().to(now.block());
          for (int i = field.domain().from(now.block()); i < end; i++) {
            for (int lane = 0; lane < lanes.length; lane++) {
              values[lanes.length * i + lane] = lanes[lane].of(now, i);
            }
          }
        });
  }

  public void write(Field field, PlanRule... lanes) {
    engine.defer(writing(field, lanes));
  }

  /** One sweep for Wᵀx. The rule that it returns reads the product while the loan is open. */
  public PlanRule timesTranspose(Loan loan, PlanRule x) {
    Field operand = SolverVectors.borrowPairs(loan, Domain.AGENTS);
    Field product = SolverVectors.borrowProduct(loan);
    engine.sweep(writing(operand, (now, i) -> 0, x), operand, Step.multiply(product));
    return (now, i) -> now.get(product)[2 * i + 1];
  }

  /** Queues a step that writes the variables. The solution is then out of date. */
  public void change(Step write) {
    formulation.lever().change(solver, write);
  }

  /** Gives each variable the value that a rule chooses. */
  public void assign(PlanRule rule) {
    change(writing(formulation.lever().field(), rule));
  }

  /** Copies the current plan into a vector. */
  public void store(Field field) {
    engine.defer(Step.copy(formulation.lever().field(), field));
  }

  /**
   * Borrows the <i>base</i>, a plan to step from or go back to, and stores the current one in it.
   */
  public Field storeBase(Loan loan) {
    Field base = loan.borrow(perVariable("base"));
    store(base);
    return base;
  }

  /** Makes a stored plan the current one. */
  public void restore(Field field) {
    change(Step.copy(field, formulation.lever().field()));
  }

  private Totals totals(Domain over, PlanRule rule) {
    return aggregate(
        (now, totals) -> {
          Sum sum = new Sum();
          double largest = 0;
          for (int i = over.from(now.block()), end = over.to(now.block()); i < end; i++) {
            double value = rule.of(now, i);
            sum.add(value);
            largest = value > largest ? value : largest;
          }
          totals.add(Subtotal.RULE, sum.value());
          totals.raise(Subtotal.RULE, largest);
        });
  }
}
