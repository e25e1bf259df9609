package suasion.report;

import java.util.List;

/**
 * A short table, worded for the terminal and the page alike.
 *
 * @param labels how many of the first columns hold names. The others hold figures
 */
record TextTable(List<String> head, int labels, List<List<String>> rows) {}
