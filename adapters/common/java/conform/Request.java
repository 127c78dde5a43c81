package conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;

/** One case. */
public final class Request {
  private final String key;
  private final byte[] input;
  private final String folder;
  private final List<String> args;

  Request(String key, byte[] input, String folder, List<String> args) {
    this.key = key;
    this.input = input;
    this.folder = folder;
    this.args = List.copyOf(args);
  }

  /** Returns the key, which is empty when the case has none. */
  public String key() {
    return key;
  }

  public byte[] input() {
    return input;
  }

  /**
   * Returns the input as text. Unlike {@code new String}, it never mends bytes that are not UTF-8.
   */
  public String text() throws CharacterCodingException {
    return UTF_8.newDecoder().decode(ByteBuffer.wrap(input)).toString();
  }

  /** Returns where the case's files are. It is empty without any, and under oneshot. */
  public String folder() {
    return folder;
  }

  public List<String> args() {
    return args;
  }
}
