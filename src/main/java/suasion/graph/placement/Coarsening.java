package suasion.graph.placement;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import suasion.graph.Boundary;
import suasion.graph.Numbering;
import suasion.graph.Votes;
import suasion.graph.placement.Level.Labelled;
import suasion.model.ArrayOps;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** The step from a level to the coarser one whose nodes are its clusters, and the way back. */
final class Coarsening {
  private final Parts<Labelled> fine;
  private final Parts<Coarse> coarse;
  private final Scope scope;

  /**
   * A share of the coarser level.
   *
   * @param sources for each block of the finer level, the nodes here that it has members of
   */
  private record Coarse(Level level, int[][] sources) implements Serializable {}

  /** The cells of some clusters, by rising name. */
  private record Answer(int sender, int[] clusters, int[] cells) implements Serializable {}

  /**
   * Takes one shuffle.
   *
   * @param blocks of the coarser level
   * @param mostTies that a cluster keeps. Dropping ties breaks symmetry, so only one block may
   */
  Coarsening(Parts<Labelled> fine, int blocks, int mostTies, Scope scope) {
    int senders = fine.count();
    this.fine = fine;
    this.scope = scope;
    Parts<ClusterPieces> mail =
        scope.shuffle(
            fine,
            blocks,
            share -> ClusterPieces.cut(share.level(), share.labels(), blocks, mostTies).iterator());
    this.coarse =
        scope.cache(
            mail.gather((block, pieces) -> assemble(block, blocks, senders, pieces)),
            "suasion clusters");
  }

  Parts<Level> level() {
    return coarse.map(Coarse::level);
  }

  /** Gives each member of the finer level the cell of its cluster. */
  Parts<int[]> expand(Parts<int[]> cells) {
    int blocks = coarse.count();
    Parts<Answer> mail =
        scope.shuffle(coarse.pair(cells, Coarsening::answers), fine.count(), answers -> answers);
    return fine.receive(mail, (share, inbox) -> lookUp(share, inbox, blocks));
  }

  private static Coarse assemble(int block, int blocks, int senders, List<ClusterPieces> inbox) {
    List<ClusterPieces> pieces =
        inbox.stream().sorted(Comparator.comparingInt(ClusterPieces::sender)).toList();
    int[][] columns = new int[2 * pieces.size()][];
    Arrays.setAll(
        columns, c -> c % 2 == 0 ? pieces.get(c / 2).clusters() : pieces.get(c / 2).targets());
    Numbering numbering = Numbering.of(columns);
    int[] names = ArrayOps.ints(numbering.ids().size(), node -> (int) numbering.ids().key(node));
    int[] homes = Arrays.stream(names).map(name -> name % blocks).toArray();
    int[] members = IntStream.range(0, names.length).filter(node -> homes[node] == block).toArray();
    int[][] sources = new int[senders][0];
    int[] start = new int[names.length + 1];
    double[] work = new double[names.length];
    double[] volume = new double[names.length];
    for (int p = 0; p < pieces.size(); p++) {
      ClusterPieces piece = pieces.get(p);
      int[] nodes = numbering.take(2 * p);
      sources[piece.sender()] = nodes;
      for (int i = 0; i < nodes.length; i++) {
        work[nodes[i]] += piece.work()[i];
        volume[nodes[i]] += piece.volume()[i];
        start[nodes[i] + 1] += piece.start()[i + 1] - piece.start()[i];
      }
    }
    ArrayOps.accumulate(start, 0);
    int[] other = new int[start[names.length]];
    float[] ties = new float[other.length];
    int[] next = start.clone();
    for (int p = 0; p < pieces.size(); p++) {
      int[] nodes = sources[pieces.get(p).sender()];
      int[] targets = numbering.take(2 * p + 1);
      int[] rows = pieces.get(p).start();
      for (int i = 0; i < nodes.length; i++) {
        int length = rows[i + 1] - rows[i];
        System.arraycopy(targets, rows[i], other, next[nodes[i]], length);
        System.arraycopy(pieces.get(p).ties(), rows[i], ties, next[nodes[i]], length);
        next[nodes[i]] += length;
      }
    }
    int entries = mergeRepeats(start, other, ties);
    return new Coarse(
        new Level(
            block,
            names,
            members,
            start,
            Arrays.copyOf(other, entries),
            Arrays.copyOf(ties, entries),
            ArrayOps.gather(work, members),
            ArrayOps.gather(volume, members),
            Boundary.of(members, start, other, homes, blocks)),
        sources);
  }

  /** Adds up the entries of a row that name the same node, in place, and counts those left. */
  private static int mergeRepeats(int[] start, int[] other, float[] ties) {
    Votes votes = new Votes();
    int end = 0;
    for (int node = 0, entry = 0; node < start.length - 1; node++) {
      for (; entry < start[node + 1]; entry++) {
        votes.add(other[entry], ties[entry]);
      }
      for (int i = 0; i < votes.count(); i++) {
        other[end] = votes.candidate(i);
        ties[end++] = votes.sum(i);
      }
      votes.clear();
      start[node + 1] = end;
    }
    return end;
  }

  private static Iterator<Addressed<Answer>> answers(Coarse share, int[] cells) {
    int block = share.level.block();
    int[] names = share.level.names();
    return Addressed.of(
        share.sources,
        nodes -> new Answer(block, ArrayOps.gather(names, nodes), ArrayOps.gather(cells, nodes)));
  }

  private static int[] lookUp(Labelled share, List<Answer> inbox, int blocks) {
    Answer[] bySender = new Answer[blocks];
    inbox.forEach(answer -> bySender[answer.sender] = answer);
    int[] cells = new int[share.labels().length];
    for (int node : share.level().members()) {
      Answer answer = bySender[share.labels()[node] % blocks];
      cells[node] = answer.cells[Arrays.binarySearch(answer.clusters, share.labels()[node])];
    }
    return cells;
  }
}
