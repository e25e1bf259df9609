package suasion.io.source;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.compress.CompressionCodec;
import org.apache.hadoop.io.compress.CompressionCodecFactory;

/** The ways in which a file may be packed. Members that were joined end to end are all read. */
enum Compression {
  GZIP("\\x1f\\x8b"),
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P)"),
  XZ("\\xfd7zXZ"),
  ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18"),
  ZIP("PK\\x03\\x04"),
  /** Hadoop's own codecs have no signature, and go by the file's name. */
  HADOOP("");

  /** As a power of two: what {@code zstd --long=31} writes. Only what is used takes memory. */
  private static final int LONGEST_WINDOW = 31;

  private final Pattern signature;

  Compression(String signature) {
    this.signature = Pattern.compile(signature);
  }

  /** {@code start} has the first bytes, one to a character. */
  static Optional<Compression> of(String start, DataFile file) {
    return Stream.of(values())
        .filter(compression -> compression.recognises(start, file))
        .findFirst();
  }

  private boolean recognises(String start, DataFile file) {
    return this == HADOOP
        ? Stream.of(".snappy", ".lz4", ".deflate").anyMatch(file.path()::endsWith)
        : signature.matcher(start).lookingAt();
  }

  InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
    return switch (this) {
      case GZIP -> new GzipMembers(packed);
      case BZIP2 -> new BZip2CompressorInputStream(packed, true);
      case XZ -> new XZCompressorInputStream(packed, true);
      case ZSTD ->
          new ZstdInputStreamNoFinalizer(withLastByteAlone(packed)).setLongMax(LONGEST_WINDOW);
      case ZIP -> new ZippedTable(packed, file.name());
      case HADOOP -> {
        CompressionCodec codec =
            new CompressionCodecFactory(access.hadoop()).getCodec(new Path(file.path()));
        yield codec == null ? packed : codec.createInputStream(packed);
      }
    };
  }

  /** Zstd's library does not notice a truncated frame that starts in its last read. */
  private static InputStream withLastByteAlone(InputStream packed) {
    return new PushbackInputStream(packed) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count > 1) {
          unread(into[offset + --count]);
        }
        return count;
      }
    };
  }
}
