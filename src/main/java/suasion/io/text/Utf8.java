package suasion.io.text;

import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Decodes text so that bytes which are no character can still be found, and then be read as
 * Windows-1252 or reported. Only an id need be judged: a stray byte in a note does no harm.
 */
public final class Utf8 {
  /** Stands for bytes that the encoding does not allow. Unicode gives it to no character. */
  public static final char UNDECODABLE = 0xFDD0;

  /** Another such, which stands before a byte that is no UTF-8, as Windows-1252 reads it. */
  public static final char LEGACY = 0xFDD1;

  private static final int NO_BREAK_SPACE = 0xA0;

  private Utf8() {}

  public static String text(byte[] utf8, int from, int to) {
    String text = new String(utf8, from, to - from, StandardCharsets.UTF_8);
    if (text.indexOf(Messages.REPLACEMENT) < 0) {
      return text;
    }
    CharBuffer marked = CharBuffer.allocate(2 * (to - from));
    new Marking().decodeAll(ByteBuffer.wrap(utf8, from, to - from), marked, true);
    return marked.flip().toString();
  }

  public static Reader reader(InputStream stream, Charset charset) {
    CharsetDecoder decoder =
        charset.equals(StandardCharsets.UTF_8) ? new Marking() : charset.newDecoder();
    return new InputStreamReader(
        stream,
        decoder
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(String.valueOf(UNDECODABLE)));
  }

  public static String unmarked(String text) {
    return text.indexOf(LEGACY) < 0 ? text : text.replace(String.valueOf(LEGACY), "");
  }

  /** Whether the marked bytes are scattered like accents, and do not make up whole words. */
  public static boolean looksWestern(String text) {
    return !Marking.OTHER_SCRIPT.matcher(text).find();
  }

  /** Decodes UTF-8, and marks each byte that is none. */
  private static final class Marking extends CharsetDecoder {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final Pattern OTHER_SCRIPT =
        Pattern.compile(
            "[\\uFDD0\\uFFFD]|(\\uFDD1.){4}|^(?=(?:[^\\uFDD1]*+\\uFDD1){2})[^A-Za-z]*+$");

    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

    Marking() {
      super(StandardCharsets.UTF_8, 1, 2);
    }

    @Override
    protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
      return decodeAll(in, out, false);
    }

    CoderResult decodeAll(ByteBuffer in, CharBuffer out, boolean atEnd) {
      while (true) {
        CoderResult result = utf8.decode(in, out, atEnd);
        if (!result.isError()) {
          return result;
        }
        if (out.remaining() < 2) {
          return CoderResult.OVERFLOW;
        }
        char legacy = new String(new byte[] {in.get()}, WESTERN).charAt(0);
        if (legacy != NO_BREAK_SPACE) { // It pads fields, and is the same in every code page.
          out.put(LEGACY);
        }
        out.put(legacy);
      }
    }
  }
}
