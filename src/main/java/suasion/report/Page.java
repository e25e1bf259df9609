package suasion.report;

import java.util.List;
import java.util.Optional;
import suasion.fit.FitVerdict;

/**
 * One command's part of the report.
 *
 * @param headline the result in one sentence
 * @param verdict whether to believe it
 * @param details sentences that back it up
 * @param warnings about unfinished work; the summary's own follow them
 * @param sections the resource with the page's sections, hidden until a script has data for them
 * @param scripts the scripts that draw them, in order and without {@code .js}
 * @param data a record or map, which the scripts see as {@code data}
 * @param caveat the footer
 */
public record Page(
    String headline,
    Optional<FitVerdict> verdict,
    List<String> details,
    List<String> warnings,
    String sections,
    List<String> scripts,
    Object data,
    String caveat) {}
