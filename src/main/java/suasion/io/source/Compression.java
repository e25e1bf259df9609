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

/**
 * The ways in which a file may be packed. Each has a class of its own, so that its library is
 * loaded only for a file that needs it. Members that were joined end to end are all read.
 */
enum Compression {
  GZIP("\\x1f\\x8b") {
    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      return new GzipMembers(packed);
    }
  },
  BZIP2("BZh[1-9](1AY&SY|\\x17rE8P)") {
    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      return new BZip2CompressorInputStream(packed, true);
    }
  },
  XZ("\\xfd7zXZ") {
    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      return new XZCompressorInputStream(packed, true);
    }
  },

  ZSTD("\\x28\\xb5\\x2f\\xfd|[\\x50-\\x5f]\\x2a\\x4d\\x18") {
    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      // The library does not notice a truncated frame that starts in its last read. So the file's
      // last byte is handed over alone.
      return new ZstdInputStreamNoFinalizer(
              new PushbackInputStream(packed) {
                @Override
                public int read(byte[] into, int offset, int length) throws IOException {
                  int count = super.read(into, offset, length);
                  if (count > 1) {
                    unread(into[offset + --count]);
                  }
                  return count;
                }
              })
          .setLongMax(LONGEST_WINDOW);
    }
  },
  ZIP("PK\\x03\\x04") {
    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      return new ZippedTable(packed, file.name());
    }
  },
  /** Hadoop's own codecs have no signature, and go by the file's name. */
  HADOOP("") {
    @Override
    boolean recognises(String start, DataFile file) {
      return Stream.of(".snappy", ".lz4", ".deflate").anyMatch(file.path()::endsWith);
    }

    @Override
    InputStream unpack(InputStream packed, DataFile file, FileAccess access) throws IOException {
      CompressionCodec codec =
          new CompressionCodecFactory(access.hadoop()).getCodec(new Path(file.path()));
      return codec == null ? packed : codec.createInputStream(packed);
    }
  };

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

  boolean recognises(String start, DataFile file) {
    return signature.matcher(start).lookingAt();
  }

  abstract InputStream unpack(InputStream packed, DataFile file, FileAccess access)
      throws IOException;
}
