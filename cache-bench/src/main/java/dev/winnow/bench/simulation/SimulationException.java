package dev.winnow.bench.simulation;

/** A replay that could not go on. The message names the policy. */
public final class SimulationException extends RuntimeException {
  SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
