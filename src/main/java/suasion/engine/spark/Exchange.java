package suasion.engine.spark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import scala.Tuple2;
import suasion.model.Block;

/**
 * The messages of a sweep: one for each pair of blocks that share an edge. A message is the
 * sender's number and then the operand's values, in the order of the {@link Routing}.
 */
final class Exchange {
  private static final int CHUNK = 256;

  private Exchange() {}

  static List<Tuple2<Integer, byte[]>> pack(int sender, Block block, double[] operand, int width) {
    List<Tuple2<Integer, byte[]>> messages = new ArrayList<>();
    int[][] exports = block.routing().exports();
    for (int receiver = 0; receiver < exports.length; receiver++) {
      if (exports[receiver].length > 0) {
        ByteBuffer message =
            ByteBuffer.allocate(
                    Math.multiplyExact(Double.BYTES, 1 + width * exports[receiver].length))
                .order(ByteOrder.LITTLE_ENDIAN);
        gather(operand, width, exports[receiver], message.putLong(sender).asDoubleBuffer());
        messages.add(new Tuple2<>(receiver, message.array()));
      }
    }
    return messages;
  }

  /** Through a small array: in so bare a loop the processor overlaps many cache misses. */
  private static void gather(double[] operand, int width, int[] agents, DoubleBuffer message) {
    double[] values = new double[width * Math.min(CHUNK, agents.length)];
    for (int from = 0; from < agents.length; from += CHUNK) {
      int count = Math.min(CHUNK, agents.length - from);
      for (int lane = 0; lane < width; lane++) {
        for (int i = 0; i < count; i++) {
          values[width * i + lane] = operand[width * agents[from + i] + lane];
        }
      }
      message.put(values, 0, width * count);
    }
  }

  /** The operand with the ghosts' values after the block's own. */
  static double[] unpack(Block block, double[] operand, int width, List<byte[]> messages) {
    double[] extended =
        Arrays.copyOf(operand, Math.multiplyExact(width, block.routing().columns()));
    int filled = operand.length;
    for (byte[] bytes : messages) {
      ByteBuffer message = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      int start = block.routing().importStart()[(int) message.getLong()];
      DoubleBuffer values = message.asDoubleBuffer();
      filled += values.remaining();
      values.get(extended, width * start, values.remaining());
    }
    if (filled != extended.length) {
      throw new IllegalStateException(
          "a block got " + filled + " of its " + extended.length + " values");
    }
    return extended;
  }
}
