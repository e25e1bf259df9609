package suasion.report;

import java.util.List;

/**
 * One command's part of the report.
 *
 * @param headline the result in one sentence
 * @param details sentences that back it up
 * @param warnings about unfinished work; the summary's own follow them
 * @param sections the resource with the page's sections, hidden until a script has data for them
 * @param scripts the scripts that draw them, in order and without {@code .js}
 * @param data a record or map, which the scripts see as {@code data}
 * @param caveat the footer
 */
public record Page(
    String headline,
    List<String> details,
    List<String> warnings,
    String sections,
    List<String> scripts,
    Object data,
    String caveat) {}
