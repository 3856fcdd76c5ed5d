package dev.winnow.bench.jmh;

import dev.winnow.bench.subject.Quiet;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;

/**
 * Makes a fork wait for its turn before each iteration. It sends a byte when it is ready, and gets
 * one when it may go. The first iteration, which holds the set-up and is not counted, needs no
 * turn.
 */
public final class TurnTaker implements InternalProfiler {
  private final int port;
  private @Nullable Socket socket;

  /** Takes the port on loopback at which turns are given out. */
  public TurnTaker(String port) {
    this.port = Integer.parseInt(port);
  }

  @Override
  public String getDescription() {
    return "Lets forks that are compared take turns";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    try {
      if (socket == null) {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        socket.setTcpNoDelay(true);
        return;
      }
      // With a core to spare, a fork's compiler may as well work on during another's warm-up.
      if (iteration.getType() == IterationType.MEASUREMENT
          || benchmark.getThreads() >= Runtime.getRuntime().availableProcessors()) {
        Quiet.await();
      }
      socket.getOutputStream().write(0);
      if (socket.getInputStream().read() < 0) {
        throw new EOFException("the run was called off");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public List<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    return List.of();
  }
}
