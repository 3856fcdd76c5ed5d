package dev.winnow.bench.output;

import java.io.Console;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that appears on a terminal once work has proved long, and leaves no trace. */
public final class Progress implements DoubleConsumer, AutoCloseable {
  private static final long PATIENCE_NANOS = 500_000_000;
  private static final int WIDTH = 78;
  private static final int STEPS = 100;

  private final String task;
  private final PrintWriter err;
  private final long showAt;
  private volatile boolean wanted;
  private @Nullable ProgressBar bar;

  /** Starts timing a task. */
  public Progress(String task, PrintWriter err) {
    this(task, err, errorGoesToTerminal(), PATIENCE_NANOS);
  }

  Progress(String task, PrintWriter err, boolean terminal, long patienceNanos) {
    this.wanted = terminal;
    this.showAt = System.nanoTime() + patienceNanos;
    this.task = SafeText.forTerminal(task);
    this.err = err;
  }

  /** Takes the share done, from 0 to 1, or NaN if that is unknown. Any thread may call it. */
  @Override
  public synchronized void accept(double done) {
    if (!wanted || System.nanoTime() - showAt < 0) {
      return;
    }
    if (bar == null) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task.substring(Math.max(0, task.length() - WIDTH / 3)))
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .hideEta()
              .setInitialMax(STEPS)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    bar.maxHint(Double.isNaN(done) ? -1 : STEPS);
    bar.stepTo(Math.round(done * STEPS));
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
      draw(" ".repeat(WIDTH));
    }
    wanted = false;
  }

  /** Takes no lock: closing the bar waits for its own thread, which draws. */
  private void draw(String line) {
    if (wanted) {
      err.print(line + "\r");
      err.flush();
    }
  }

  private static boolean errorGoesToTerminal() {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return isTerminal(System.console());
    }
  }

  /** Java 22 to 24 give a console even in a pipe, and added a method to tell. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
