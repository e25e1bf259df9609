package suasion.io.source;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;
import suasion.io.text.Lines;
import suasion.io.text.Utf8;

/**
 * An open file, or a slice of one, as UTF-8 without a byte-order mark, however it is compressed and
 * encoded. Reading it throws an {@link IOException} only where the file is damaged.
 */
public final class OpenFile implements Closeable {

  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE = 256;

  /** Encodings with a byte-order mark. UTF-32LE's starts like UTF-16LE's, so it comes first. */
  private static final List<String> MARKED =
      List.of("UTF-32LE", "UTF-32BE", "UTF-8", "UTF-16LE", "UTF-16BE");

  private static final Pattern XML_ENCODING =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i)utf)(\\w[\\w.-]*)");
  private static final Pattern UTF_16LE = Pattern.compile("([^\\x00]\\x00){3}");
  private static final Pattern UTF_16BE = Pattern.compile("(\\x00[^\\x00]){3}");

  private final DataFile file;
  private final InputSplit split;
  private final StoredBytes stored;
  private InputStream stream;
  private @Nullable Lines lines;
  private boolean plain = true;
  private int markLength;

  /** Opens the part of a file that a split holds. For text, call {@link #decode} next. */
  public OpenFile(DataFile file, InputSplit split, FileAccess access) {
    this.file = file;
    this.split = split;
    stored = access.open(file);
    stream = buffered(stored);
  }

  public void decode(FileAccess access, Optional<Charset> encoding) throws IOException {
    Optional<Compression> compression = Compression.of(peek(), file);
    if (compression.isPresent()) {
      convert(compression.get().unpack(stream, file, access));
    }
    transcode(encoding);
  }

  public DataFile file() {
    return file;
  }

  public InputSplit split() {
    return split;
  }

  /** Whether the slice starts where the file does. */
  public boolean first() {
    return split.after() == 0;
  }

  public StoredBytes stored() {
    return stored;
  }

  public InputStream stream() {
    return stream;
  }

  /** Whether the stream is the stored bytes, so that it can start anywhere. */
  public boolean isPlain() {
    return plain;
  }

  /** The lines of the slice. Should a sliced file not be plain, its first slice has them all. */
  public Lines lines() throws IOException {
    if (lines == null) {
      if (first()) {
        lines = new Lines(stream, markLength, plain ? split.last() : Long.MAX_VALUE);
      } else if (plain) {
        stored.seek(split.after());
        lines = new Lines(stored, split.after(), split.last());
        lines.skipPartialLine();
      } else {
        lines = Lines.of(new byte[0]);
      }
    }
    return lines;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }

  private void transcode(Optional<Charset> given) throws IOException {
    String signature = peek();
    Optional<Charset> marked =
        MARKED.stream()
            .map(Charset::forName)
            .filter(known -> signature.startsWith(mark(known)))
            .findFirst();
    markLength = marked.map(known -> mark(known).length()).orElse(0);
    stream.skipNBytes(markLength);
    Charset charset = marked.or(() -> given).orElseGet(() -> evident(signature));
    if (!charset.equals(StandardCharsets.UTF_8)) {
      convert(
          ReaderInputStream.builder()
              .setReader(Utf8.reader(stream, charset))
              .setCharset(StandardCharsets.UTF_8)
              .get());
    }
  }

  private static Charset evident(String signature) {
    Matcher declared = XML_ENCODING.matcher(signature);
    if (declared.lookingAt() && Charset.isSupported(declared.group(1))) {
      return Charset.forName(declared.group(1));
    }
    if (UTF_16LE.matcher(signature).lookingAt()) {
      return StandardCharsets.UTF_16LE;
    }
    return UTF_16BE.matcher(signature).lookingAt()
        ? StandardCharsets.UTF_16BE
        : StandardCharsets.UTF_8;
  }

  private void convert(InputStream converted) {
    stream = buffered(converted);
    plain = false;
  }

  /** The next bytes, one to a character. */
  private String peek() throws IOException {
    stream.mark(SIGNATURE);
    String signature = latin(stream.readNBytes(SIGNATURE));
    stream.reset();
    return signature;
  }

  private static String mark(Charset charset) {
    return latin("\uFEFF".getBytes(charset));
  }

  private static String latin(byte[] bytes) {
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }

  private static InputStream buffered(InputStream stream) {
    return new BufferedInputStream(stream, BUFFER);
  }
}
