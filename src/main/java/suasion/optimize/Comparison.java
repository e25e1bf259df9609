package suasion.optimize;

/**
 * What two rules of thumb gain with a plan's budget. Like the plan's own gain, each is the move of
 * the objective towards the goal.
 *
 * @param degree by changing the agents who are most listened to
 * @param random by changing agents who are drawn at random
 */
public record Comparison(double degree, double random) {}
