package dev.winnow.bench.simulation;

import dev.winnow.bench.simulation.Result.Checkpoint;
import dev.winnow.bench.trace.Batch;
import dev.winnow.bench.trace.TraceSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Adds up the hits of one run, in constant memory. */
final class Tally {
  private static final int MAX_CHECKPOINTS = 256;

  private final Run run;
  private final List<Checkpoint> timeline = new ArrayList<>();
  private long checkpointStep = 1;
  private long nextCheckpoint = 1;
  private long operations;
  private long nanos;
  private long requests;
  private long hits;
  private double bytes;
  private double bytesHit;
  private double cost;
  private double costSaved;

  Tally(Run run) {
    this.run = run;
  }

  void add(Batch batch, boolean[] hit, long replayNanos) {
    operations += batch.length();
    nanos += replayNanos;
    boolean weighted = run.capacity().weighted();
    if (batch.hasOnlyKeys() && !weighted) {
      addPlainReads(batch.length(), hit);
      return;
    }
    for (int i = 0; i < batch.length(); i++) {
      long size = batch.size(i);
      if (!batch.operation(i).reads() || (weighted && size == Batch.NO_SIZE)) {
        continue;
      }
      bytes += (double) Math.max(size, 0);
      cost += batch.cost(i);
      if (hit[i]) {
        hits++;
        bytesHit += (double) Math.max(size, 0);
        costSaved += batch.cost(i);
      }
      if (++requests == nextCheckpoint) {
        checkpoint();
      }
    }
  }

  private void addPlainReads(int length, boolean[] hit) {
    for (int from = 0; from < length; ) {
      int to = (int) Math.min(length, from + nextCheckpoint - requests);
      int count = 0;
      for (int i = from; i < to; i++) {
        count += hit[i] ? 1 : 0;
      }
      hits += count;
      costSaved += count;
      requests += to - from;
      cost += to - from;
      if (requests == nextCheckpoint) {
        checkpoint();
      }
      from = to;
    }
  }

  /** The length is not known ahead, so a full timeline drops every other point. */
  private void checkpoint() {
    timeline.add(new Checkpoint(requests, hits));
    if (timeline.size() == MAX_CHECKPOINTS) {
      checkpointStep *= 2;
      timeline.removeIf(point -> point.requests() % checkpointStep != 0);
    }
    nextCheckpoint = requests + checkpointStep;
  }

  /**
   * A sample's count of requests swings with the few hottest keys, but its count of misses does
   * not. So the misses are scaled up, and the rest are hits (Waldspurger et al., FAST 2015).
   */
  Result result(TraceSummary trace) {
    long leftOut = Math.round((trace.sampledRequests() - requests) / trace.sampleRate());
    long allRequests = Math.max(requests, trace.requests() - leftOut);
    long allMisses = Math.min(allRequests, Math.round((requests - hits) / trace.sampleRate()));
    List<Checkpoint> points = new ArrayList<>(timeline);
    if (requests % checkpointStep != 0) {
      points.add(new Checkpoint(requests, hits));
    }
    return new Result(
        run,
        allRequests,
        allRequests - allMisses,
        trace.hasSizes() ? share(bytesHit, bytes) : OptionalDouble.empty(),
        trace.hasCosts() ? share(costSaved, cost) : OptionalDouble.empty(),
        (double) nanos / Math.max(1, operations),
        List.copyOf(points));
  }

  private static OptionalDouble share(double part, double whole) {
    return OptionalDouble.of(whole == 0 ? 0 : part / whole);
  }
}
