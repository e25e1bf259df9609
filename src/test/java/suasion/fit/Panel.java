package suasion.fit;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A survey of a {@link Simulation}'s people. All of them move at every wave and are heard, whether
 * or not the survey records them.
 */
public final class Panel {
  private int topics = 3;
  private int waves = 4;
  private int points;
  private double noise;
  private double shock;
  private int unseenWaves;
  private double late;
  private double leaving;
  private double skipping;
  private double never;

  /** Reads traits such as {@code points=5 noise=0.02}, by the names of the cases below. */
  public Panel(String traits) {
    for (String trait : traits.split(" ", -1)) {
      double value = Double.parseDouble(trait.substring(trait.indexOf('=') + 1));
      switch (trait.substring(0, trait.indexOf('='))) {
        case "topics" -> topics = (int) value;
        case "waves" -> waves = (int) value;
        case "points" -> points = (int) value;
        case "noise" -> noise = value;
        case "shock" -> shock = value;
        // Waves without shocks that pass before the first is recorded.
        case "after" -> unseenWaves = (int) value;
        // The shares who miss the first wave, leave after a wave, skip a wave, and never answer.
        case "late" -> late = value;
        case "leaving" -> leaving = value;
        case "skipping" -> skipping = value;
        case "never" -> never = value;
        default -> throw new IllegalArgumentException(trait);
      }
    }
  }

  public Study study(Simulation people, long seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    int agents = people.innate.length;
    Study study = new Study(agents, people.edges);
    double[] willing = random.doubles(agents).toArray();
    for (int topic = 0; topic < topics; topic++) {
      Arrays.setAll(people.innate, agent -> random.nextDouble());
      double[] opinions = people.innate.clone();
      for (int wave = 0; wave < unseenWaves; wave++) {
        move(people, opinions, 0, random);
      }
      boolean[] gone = new boolean[agents];
      for (int wave = 0; wave < waves; wave++) {
        for (int i = 0; i < agents; i++) {
          if (!gone[i]
              && willing[i] >= never
              && random.nextDouble() >= (wave == 0 ? late : skipping)) {
            double said = clip(opinions[i] + noise * random.nextGaussian());
            study.say(
                i, topic, wave, points == 0 ? said : Math.rint(said * (points - 1)) / (points - 1));
          }
          gone[i] |= random.nextDouble() < leaving;
        }
        move(people, opinions, shock, random);
      }
    }
    return study;
  }

  private static void move(
      Simulation people, double[] opinions, double shock, SplittableRandom random) {
    double[] heard = people.heard(opinions);
    for (int i = 0; i < opinions.length; i++) {
      double open =
          Double.isNaN(heard[i]) ? 0 : (1 - people.resistance[i]) * (heard[i] - people.innate[i]);
      double moved =
          opinions[i] + (1 - people.inertia[i]) * (people.innate[i] + open - opinions[i]);
      opinions[i] = clip(moved + shock * random.nextGaussian());
    }
  }

  private static double clip(double opinion) {
    return Math.max(0, Math.min(1, opinion));
  }
}
