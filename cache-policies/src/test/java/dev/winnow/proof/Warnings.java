package dev.winnow.proof;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Keeps the warnings about failures that a test causes on purpose out of the build's output. */
final class Warnings implements AutoCloseable {
  private final PrintStream original = System.err;
  private final ByteArrayOutputStream text = new ByteArrayOutputStream();

  Warnings() {
    System.setErr(new PrintStream(text, true, UTF_8));
  }

  String text() {
    return text.toString(UTF_8);
  }

  @Override
  public void close() {
    System.setErr(original);
  }
}
