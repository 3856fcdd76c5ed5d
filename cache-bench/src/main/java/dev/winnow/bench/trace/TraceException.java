package dev.winnow.bench.trace;

/** Input that cannot be used. The message is one line for the user, and starts with the file. */
public final class TraceException extends RuntimeException {
  public TraceException(String file, String problem) {
    super(file + ": " + problem);
  }

  public TraceException(String file, long line, String problem) {
    this(file + ", line " + line, problem);
  }
}
