package suasion.engine.spark;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import suasion.block.Block;
import suasion.block.HubRows;
import suasion.block.Routing;
import suasion.engine.Field;

/**
 * The messages of a sweep: one for each pair of blocks that share an edge. A message is the
 * sender's and the receiver's number, then the operand's values and the hubs' partial sums, in the
 * order of the {@link Routing}.
 */
final class Exchange {
  /** Room for operands with their ghosts: one for each running task, and not for each block. */
  private static final Deque<SoftReference<double[]>> SPARE = new ConcurrentLinkedDeque<>();

  private Exchange() {}

  static List<byte[]> pack(int sender, Block block, double[] values, Field operand) {
    Routing routing = operand.domain().routing(block);
    int width = operand.width();
    double[] exported = borrow(Math.multiplyExact(width, routing.exports().size()));
    routing.exports().copy(values, exported, width, 0, operand.domain().to(block));
    List<byte[]> messages = new ArrayList<>();
    for (int receiver = 0; receiver < routing.blocks(); receiver++) {
      int first = width * routing.exportStart()[receiver];
      int count = width * routing.exportStart()[receiver + 1] - first;
      double[] sums = sum(routing.hubRows(), receiver, values, operand);
      if (count + sums.length > 0) {
        ByteBuffer message =
            ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, 1 + count + sums.length))
                .order(ByteOrder.LITTLE_ENDIAN);
        message
            .putInt(sender)
            .putInt(receiver)
            .asDoubleBuffer()
            .put(exported, first, count)
            .put(sums);
        messages.add(message.array());
      }
    }
    SPARE.push(new SoftReference<>(exported));
    return messages;
  }

  static int receiver(byte[] message) {
    return ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN).getInt(Integer.BYTES);
  }

  /** Lends the work an array of the operand's values, and after them those of the other columns. */
  static void withGhosts(
      Routing routing, double[] values, int width, List<byte[]> messages, Consumer<double[]> work) {
    double[] all = borrow(Math.multiplyExact(width, routing.columns()));
    System.arraycopy(values, 0, all, 0, values.length);
    int received = 0;
    for (byte[] message : messages) {
      received += unpack(routing, message, width, all) / width;
    }
    if (received != routing.ghosts()) {
      throw new IllegalStateException(
          "a block got " + received + " of its " + routing.ghosts() + " ghosts");
    }
    routing.copies().scatter().copy(all, all, width, 0, routing.firstCopy());
    work.accept(all);
    SPARE.push(new SoftReference<>(all));
  }

  private static double[] borrow(int length) {
    SoftReference<double[]> spare = SPARE.poll();
    double[] found = spare == null ? null : spare.get();
    return found != null && found.length >= length ? found : new double[length];
  }

  private static double[] sum(HubRows pieces, int receiver, double[] values, Field operand) {
    int first = pieces.first()[receiver];
    int width = operand.width();
    double[] sums = new double[width * (pieces.first()[receiver + 1] - first)];
    for (int at = 0; at < sums.length; at++) {
      sums[at] =
          operand
              .lanes()
              .get(at % width)
              .sum(
                  pieces.listens(),
                  pieces.listeners(),
                  first + at / width,
                  values,
                  width,
                  at % width);
    }
    return sums;
  }

  /** Returns the number of values. */
  private static int unpack(Routing routing, byte[] bytes, int width, double[] all) {
    ByteBuffer message = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int sender = message.getInt();
    DoubleBuffer values = message.position(Double.BYTES).asDoubleBuffer();
    int ghosts = routing.importStart()[sender + 1] - routing.importStart()[sender];
    values.get(all, width * routing.importStart()[sender], width * ghosts);
    values.get(all, width * routing.proxyStart()[sender], values.remaining());
    return values.capacity();
  }
}
