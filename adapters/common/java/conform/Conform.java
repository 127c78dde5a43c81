package conform;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/**
 * Speaks both terrace-conform protocols, so that a driver is only a function from a request to an
 * answer.
 */
public final class Conform {
  /**
   * Answers a request. A {@link Rejection} refuses the input; a {@link Failure} says that the
   * driver could not try. Anything else thrown fails the case.
   */
  @FunctionalInterface
  public interface Handler {
    byte[] answer(Request request) throws Exception;
  }

  /** Thrown by a handler that could not try, as for an unknown key. */
  public static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Takes the reason. */
    public Failure(String message) {
      super(Objects.requireNonNull(message));
    }
  }

  private enum Status {
    OK(0),
    REJECT(1),
    ERROR(2),
    THREW(2);

    private final int exitCode;

    Status(int exitCode) {
      this.exitCode = exitCode;
    }
  }

  private static final int BUFFER_SIZE = 1 << 16;

  private static final long THREAD_GRACE_MILLIS = 1000;

  /** Starts each frame, if the harness offers it, so that a print cannot be taken for one. */
  private static final String MARK = mark(System.getenv("TERRACE_CONFORM_MARK"));

  private final PrintStream firstStdout = System.out;
  private final String name;
  private volatile boolean hasThreadFailed;
  private boolean hasKeyArgument = true;

  /** Describes the program under test by its name and version, on one line. */
  public Conform(String name) {
    this.name = name;
  }

  /** Suits a config with "key-argument: false". */
  public Conform withoutKeyArgument() {
    hasKeyArgument = false;
    return this;
  }

  /** Speaks persistent when the program has no argument and oneshot otherwise, then exits. */
  public void serve(String[] args, Handler handler) {
    InputStream in = new BufferedInputStream(System.in, BUFFER_SIZE);
    // The library must neither eat a request nor print among the answers.
    System.setIn(InputStream.nullInputStream());
    final OutputStream out = new FileOutputStream(FileDescriptor.out);
    System.setOut(System.err);
    final Set<Thread> earlierThreads = Thread.getAllStackTraces().keySet();
    watchThreads();
    Status status = Status.OK;
    try {
      if (args.length == 0) {
        servePersistent(handler, in, out);
        awaitThreads(earlierThreads);
      } else {
        status = serveOneshot(handler, List.of(args), in, out);
      }
    } catch (IOException e) {
      System.err.println(e.getMessage());
      status = Status.ERROR;
    }
    System.exit(hasThreadFailed ? Status.THREW.exitCode : status.exitCode);
  }

  private static String mark(String word) {
    return word == null || word.isEmpty() ? "" : (char) 0x1e + word;
  }

  /** Java only prints an exception that ends a thread. An exit status makes the harness see it. */
  private void watchThreads() {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, e) -> {
          hasThreadFailed = true;
          e.printStackTrace();
        });
  }

  /** Gives the library's threads a moment to end. The workers of a pool never do. */
  private static void awaitThreads(Set<Thread> earlierThreads) {
    long deadline = System.currentTimeMillis() + THREAD_GRACE_MILLIS;
    try {
      for (Thread thread : Thread.getAllStackTraces().keySet()) {
        if (!thread.isDaemon() && !earlierThreads.contains(thread)) {
          thread.join(Math.max(1, deadline - System.currentTimeMillis()));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Under the lock of System.out, so that a library which kept it prints only between frames. */
  private void send(OutputStream out, String header, ByteArrayOutputStream body)
      throws IOException {
    ByteArrayOutputStream frame = new ByteArrayOutputStream();
    frame.writeBytes((MARK + header + "\n").getBytes(UTF_8));
    body.writeTo(frame);
    synchronized (firstStdout) {
      frame.writeTo(out);
    }
  }

  private Status serveOneshot(Handler handler, List<String> args, InputStream in, OutputStream out)
      throws IOException {
    String key = hasKeyArgument ? args.get(0) : "";
    List<String> rest = args.subList(hasKeyArgument ? 1 : 0, args.size());
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    Status status = call(handler, new Request(key, in.readAllBytes(), "", rest), body);
    body.writeTo(status == Status.OK ? out : System.err);
    return status;
  }

  private void servePersistent(Handler handler, InputStream in, OutputStream out)
      throws IOException {
    send(out, "conform 1 " + name, new ByteArrayOutputStream());
    for (String header = readHeader(in); header != null; header = readHeader(in)) {
      String[] words = header.split(" ");
      ByteArrayOutputStream body = new ByteArrayOutputStream();
      String status = call(handler, readRequest(in, words), body).name().toLowerCase(Locale.ROOT);
      send(out, words[0] + " " + status + " " + body.size(), body);
    }
  }

  private static Status call(Handler handler, Request request, ByteArrayOutputStream body) {
    try {
      body.writeBytes(
          Objects.requireNonNull(handler.answer(request), "the handler must return bytes"));
      return Status.OK;
    } catch (Rejection e) {
      body.writeBytes(e.getMessage().getBytes(UTF_8));
      return Status.REJECT;
    } catch (Failure e) {
      body.writeBytes(e.getMessage().getBytes(UTF_8));
      return Status.ERROR;
    } catch (Exception | Error e) {
      // Left uncaught, a StackOverflowError would exit 1, which under oneshot is a refusal.
      StringWriter trace = new StringWriter();
      e.printStackTrace(new PrintWriter(trace));
      body.writeBytes(trace.toString().getBytes(UTF_8));
      // A harness that offers no mark knows only the three plain statuses.
      return MARK.isEmpty() ? Status.ERROR : Status.THREW;
    }
  }

  /** Returns null once stdin has ended. */
  private static String readHeader(InputStream in) throws IOException {
    StringBuilder header = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next >= 0) {
        header.append((char) next);
      } else if (header.length() == 0) {
        return null;
      } else {
        throw new IOException("stdin ended inside a request");
      }
    }
    return header.toString();
  }

  private static Request readRequest(InputStream in, String[] header) throws IOException {
    if (header.length < 4) {
      throw new IOException("malformed request header");
    }
    String key = new String(readField(in, header[1]), UTF_8);
    byte[] input = readField(in, header[2]);
    String folder = new String(readField(in, header[3]), UTF_8);
    List<String> args = new ArrayList<>();
    for (int i = 4; i < header.length; i++) {
      args.add(new String(readField(in, header[i]), UTF_8));
    }
    return new Request(key, input, folder, args);
  }

  private static byte[] readField(InputStream in, String lengthWord) throws IOException {
    try {
      int length = Integer.parseInt(lengthWord);
      byte[] field = in.readNBytes(length);
      if (field.length < length) {
        throw new IOException("stdin ended inside a request");
      }
      return field;
    } catch (IllegalArgumentException e) {
      throw new IOException("malformed request header", e);
    }
  }
}
