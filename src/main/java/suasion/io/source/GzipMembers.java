package suasion.io.source;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;

/** The members of a gzip file in turn, past the zeros with which tapes and archivers pad them. */
final class GzipMembers extends InputStream {

  private final InputStream packed;
  private InputStream in;

  /** The stream must support marks, so that a member leaves it at its own end. */
  GzipMembers(InputStream packed) throws IOException {
    in = member(packed);
    this.packed = packed;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count = in.read(into, offset, length);
    while (count < 0 && nextMember()) {
      count = in.read(into, offset, length);
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
    packed.close();
  }

  private boolean nextMember() throws IOException {
    int next;
    do {
      packed.mark(1);
      next = packed.read();
    } while (next == 0);
    if (next > 0) {
      packed.reset();
      in = member(packed);
    }
    return next > 0;
  }

  private static InputStream member(InputStream packed) throws IOException {
    return new GzipCompressorInputStream(CloseShieldInputStream.wrap(packed), false);
  }
}
