package suasion.optimize;

import java.util.Optional;
import suasion.optimize.search.ColumnSum;
import suasion.optimize.search.DefaultSearch;
import suasion.optimize.search.GradientChan;
import suasion.optimize.search.GradientInit;
import suasion.optimize.search.Greedy;
import suasion.optimize.search.PublishedGradient;
import suasion.optimize.search.Search;
import suasion.options.Options;

/** How a plan is found. */
public enum Method {
  /** Projected gradient with loose solves; batches for norm 0; exact for norm infinity. */
  DEFAULT,
  /** Algorithms 1 and 2 of Marumo et al., as published. */
  PAPER,
  /** From the unbudgeted optimum, resets the least sensitive agent until the budget holds. */
  GRADIENT_CHAN,
  /** From the initial resistances, moves the most sensitive agent while the budget holds. */
  GRADIENT_INIT,
  /** From the unbudgeted optimum, resets the agents least listened to until the budget holds. */
  COLUMN_SUM,
  /** The gradient greedy of Abebe et al., for norm 0. */
  GREEDY;

  /** Whether it can work with a budget in this norm. */
  public boolean supports(double norm) {
    return search(Options.NONE).supports(norm);
  }

  /** Where it starts by definition, or empty if the user may choose. */
  public Optional<Start> fixedStart() {
    return search(Options.NONE).fixedStart();
  }

  Search search(Options options) {
    return switch (this) {
      case DEFAULT -> new DefaultSearch();
      case PAPER -> PublishedGradient.of(options);
      case GRADIENT_CHAN -> new GradientChan();
      case GRADIENT_INIT -> new GradientInit();
      case COLUMN_SUM -> new ColumnSum();
      case GREEDY -> new Greedy();
    };
  }
}
