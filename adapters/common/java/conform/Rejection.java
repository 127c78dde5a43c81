package conform;

/** Thrown by a handler to refuse its input, with the library's message. */
public final class Rejection extends Exception {
  private static final long serialVersionUID = 1L;

  public Rejection(String message) {
    super(message == null ? "" : message, null, false, false);
  }
}
