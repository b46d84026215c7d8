package milplan.pddl.syntax;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** Undoes the ways in which editors and systems save one and the same text. */
public final class Decoding {
  private static final char END_OF_FILE = 0x1A;
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  /** Text below this is in normal form C already, and spares the start Unicode's tables. */
  private static final char FIRST_COMBINING_MARK = 0x300;

  /** What word processors and typesetters make of a hyphen or a minus. */
  private static final String DASHES = "‐‑‒–—−";

  private Decoding() {}

  /** UTF-8, UTF-16 or UTF-32, with or without a byte order mark; anything else is Windows-1252. */
  public static String decode(byte[] bytes) {
    Charset wide = wideCharset(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      boolean marked = bytes.length > 2 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB;
      return new String(bytes, marked ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"));
    }
  }

  /** A file starts with a mark or an ASCII character, whose zero bytes tell the width and order. */
  private static @Nullable Charset wideCharset(byte[] bytes) {
    if (bytes.length < 2) {
      return null;
    }
    boolean little = (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || bytes[1] == 0;
    boolean big = (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || bytes[0] == 0;
    if (little && big) {
      return Charset.forName("UTF-32BE");
    }
    if (little) {
      boolean wider = bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0;
      return wider ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
    }
    return big ? StandardCharsets.UTF_16BE : null;
  }

  /** Line feeds for all line ends, plain spaces and dashes, and no marks at either end. */
  public static String normalize(String text) {
    int end = text.length();
    while (end > 0 && isPadding(text.charAt(end - 1))) {
      end--;
    }
    StringBuilder plain = new StringBuilder(end);
    boolean composed = true;
    for (int i = end > 0 && text.charAt(0) == BYTE_ORDER_MARK ? 1 : 0; i < end; i++) {
      char c = text.charAt(i);
      if (c > 0x7F) {
        composed &= c < FIRST_COMBINING_MARK;
        boolean blank = Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
        plain.append(blank ? ' ' : DASHES.indexOf(c) >= 0 ? '-' : c);
      } else if (c != '\r') {
        plain.append(c);
      } else if (i + 1 == end || text.charAt(i + 1) != '\n') {
        plain.append('\n');
      }
    }
    return composed ? plain.toString() : Normalizer.normalize(plain, Normalizer.Form.NFC);
  }

  private static boolean isPadding(char c) {
    return c == END_OF_FILE || c == 0 || c == '\n' || c == '\r';
  }
}
