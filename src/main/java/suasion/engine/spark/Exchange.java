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
        message.putLong(0, sender);
        int at = Long.BYTES;
        for (int agent : exports[receiver]) {
          for (int lane = 0; lane < width; lane++, at += Double.BYTES) {
            message.putDouble(at, operand[width * agent + lane]);
          }
        }
        messages.add(new Tuple2<>(receiver, message.array()));
      }
    }
    return messages;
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
