import conform.Conform;
import conform.Rejection;
import conform.Request;
import java.io.IOException;

final class Driver {
  private Driver() {}

  public static void main(String[] args) {
    new Conform("my-library").serve(args, Driver::answer);
  }

  private static byte[] answer(Request request) throws IOException, Rejection {
    // Call your own library here, with request.text() or request.input(), and return what it gives
    // as UTF-8. If it refuses the input, throw new Rejection(message).
    throw new Conform.Failure("the call is still to be written in Driver.java");
  }
}
