package suasion.io.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import suasion.io.text.Lines;
import suasion.model.BadInputException;

/**
 * The first lines of a file, from which its format and layout are recognised.
 *
 * @param bytes UTF-8, up to the end of a line
 * @param whole whether that is all of the file
 * @param plain whether the file can be read in slices
 */
public record FileHead(DataFile file, byte[] bytes, boolean whole, boolean plain) {
  private static final int SIZE = 1 << 17;
  private static final int SIGNATURE = 1 << 12;
  private static final int ENOUGH_LINES = 3;

  /** A line of more bytes is taken to hold several edges. */
  private static final int LONGEST_ROW = 48;

  /** What compression usually saves on a table. */
  private static final int EXPANSION = 4;

  private static final int OPENING_LINES = 12;
  private static final Pattern ARCHIVE =
      Pattern.compile(
          "(?s)PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0|7z\\xbc\\xaf|.{257}ustar[ \\x00]{1,3}[0\\x00]");

  public static FileHead read(DataFile file, FileAccess access, Optional<Charset> encoding)
      throws IOException {
    try (OpenFile content = new OpenFile(file, InputSplit.whole(List.of(file)), access)) {
      content.decode(access, encoding);
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      for (int size = SIZE; ; size *= 2) {
        read.write(content.stream().readNBytes(size - read.size()));
        byte[] bytes = read.toByteArray();
        boolean whole = bytes.length < size;
        FileHead head =
            new FileHead(file, whole ? bytes : wholeLines(bytes), whole, content.isPlain());
        if (whole || head.hasLines(ENOUGH_LINES)) {
          return head;
        }
        if (size > Lines.LONGEST) { // Binary files and XML need not have lines.
          return new FileHead(file, bytes, false, content.isPlain());
        }
      }
    }
  }

  public String name() {
    return file.name();
  }

  public Lines lines() {
    return Lines.of(bytes);
  }

  /** About how many rows so many bytes of such files hold. */
  public RowEstimate estimate(long stored) {
    int breaks = 0;
    int letters = 0;
    for (int i = bytes.length / 2; i < bytes.length; i++) { // Past any header and comments.
      breaks += bytes[i] == '\n' ? 1 : 0;
      letters += bytes[i] > ';' || bytes[i] < 0 ? 1 : 0;
    }
    double rowBytes = Math.min(LONGEST_ROW, (1 + bytes.length / 2.0) / (1 + breaks));
    return new RowEstimate(
        (long) (stored * (plain ? 1 : EXPANSION) / rowBytes), false, letters > bytes.length / 20);
  }

  /** The first few thousand bytes, one to a character. */
  public String signature() {
    return new String(bytes, 0, Math.min(bytes.length, SIGNATURE), StandardCharsets.ISO_8859_1);
  }

  /** Whether it has so many lines that are neither blank nor comments. */
  public boolean hasLines(int count) throws IOException {
    return dataLines(count).size() == count;
  }

  /** Whether the first lines that are neither blank nor comments start with a pattern. */
  public boolean opensWith(Pattern pattern) throws IOException {
    return pattern.matcher(String.join("\n", dataLines(OPENING_LINES)) + "\n").lookingAt();
  }

  public void requireText() {
    String signature = signature();
    if (ARCHIVE.matcher(signature).lookingAt()) {
      throw refusal(" is an archive or a workbook. Unpack it, or save the sheet as CSV.");
    }
    long controls = signature.chars().filter(c -> c < '\t' || (c > '\r' && c < ' ')).count();
    if (controls > 8 && controls > signature.length() / 20) {
      throw refusal(" is not text, nor one of a set of Parquet or ORC files.");
    }
  }

  /** The error that reads as the file's name, and then this text. */
  public BadInputException refusal(String text) {
    return new BadInputException(name() + text);
  }

  /** The first lines that are neither blank nor comments. */
  public List<String> dataLines(int most) throws IOException {
    List<String> found = new ArrayList<>();
    Lines lines = lines();
    while (found.size() < most && lines.nextData()) {
      found.add(lines.text().strip());
    }
    return found;
  }

  private static byte[] wholeLines(byte[] bytes) {
    int end = bytes.length;
    while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      end--;
    }
    return Arrays.copyOf(bytes, end);
  }
}
