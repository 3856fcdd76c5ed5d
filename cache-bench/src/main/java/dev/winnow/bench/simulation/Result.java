package dev.winnow.bench.simulation;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a run achieved. For a sampled trace these are estimates for the whole file.
 *
 * @param requests the reads, without those that a capacity in bytes leaves out
 * @param byteHitRatio the share of bytes that hit, if the trace has sizes
 * @param costSaved the share of cost that hits saved, if the trace has costs
 * @param nanosPerRequest the processor time of the replay, warm-up included and parsing aside
 * @param timeline the running totals at up to 256 evenly spaced points, and at the end. They count
 *     sampled requests only
 */
public record Result(
    Run run,
    long requests,
    long hits,
    OptionalDouble byteHitRatio,
    OptionalDouble costSaved,
    double nanosPerRequest,
    List<Checkpoint> timeline) {

  /** The hits among the first requests. */
  public record Checkpoint(long requests, long hits) {}

  /** Returns the contender's name, as the user typed it. */
  public String policy() {
    return run.contender().name();
  }

  /** Returns the share of requests that hit, from 0 to 1. */
  public double hitRatio() {
    return requests == 0 ? 0 : (double) hits / requests;
  }
}
