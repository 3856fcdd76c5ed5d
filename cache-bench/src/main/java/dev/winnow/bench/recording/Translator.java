package dev.winnow.bench.recording;

import dev.winnow.bench.trace.Batch;
import dev.winnow.bench.trace.Operation;
import dev.winnow.bench.trace.RequestSink;
import dev.winnow.internal.recording.Event;
import dev.winnow.internal.recording.Layout;
import dev.winnow.internal.recording.RecordedCache;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Turns what one cache saw into what the program would ask of any cache. Another cache hits where
 * this one missed, and then gets no write; or misses where this one hit, and then gets one. Every
 * guess is one that changes nothing for a cache that holds what the recorded one held.
 */
final class Translator {
  /** How many requests may come between a miss and the write that fills it. */
  private static final int LOOKAHEAD = 1 << 16;

  private final RecordedCache cache;
  private final RequestSink sink;
  private final Long2ObjectOpenHashMap<History> histories = new Long2ObjectOpenHashMap<>();
  private final ArrayDeque<Step> steps = new ArrayDeque<>();
  private final FillRate fillRate = new FillRate();
  private final Deadlines afterWrite;
  private final Deadlines afterAccess;

  /** Stands in for the cost of keys that were never stored. */
  private double latestCost = 1;

  /** What is known of a key. What is held, and since when, is as in a cache with no bound. */
  private static final class History {
    int lastType;
    @Nullable Step lastMiss;
    boolean everStored;
    boolean held;
    int weight;
    double cost;
    long storedAt;
  }

  private static final class Step {
    final Operation operation;
    final long key;
    final long size;
    final double cost;
    boolean pending = true;

    Step(Operation operation, long key, long size, double cost) {
      this.operation = operation;
      this.key = key;
      this.size = size;
      this.cost = cost;
    }
  }

  Translator(RecordedCache cache, RequestSink sink) {
    this.cache = cache;
    this.sink = sink;
    this.afterWrite = new Deadlines(cache.expireAfterWrite());
    this.afterAccess = new Deadlines(cache.expireAfterAccess());
  }

  void accept(Event event) {
    afterWrite.takeDue(event.time(), this::expire);
    afterAccess.takeDue(event.time(), this::expire);
    History history = histories.computeIfAbsent(event.key(), key -> new History());
    if (history.everStored) {
      fillRate.observe(history.lastType, event.type());
    }
    Step miss = history.lastMiss;
    history.lastMiss = null;
    switch (event.type()) {
      case Layout.HIT ->
          add(fillRate.fillsNext() ? Operation.READ : Operation.LOOKUP, event.key(), history);
      case Layout.MISS -> miss(event, history);
      case Layout.WRITE -> write(event, history, miss);
      default -> remove(event.key(), history);
    }
    history.lastType = event.type();
    afterAccess.restart(event.key(), event.time());
    while (steps.size() > LOOKAHEAD) {
      emit(steps.remove());
    }
  }

  void finish() {
    while (!steps.isEmpty()) {
      emit(steps.remove());
    }
  }

  /** The recorded cache cannot report the expiry of what it evicted, but another one meets it. */
  private void expire(long key) {
    History history = histories.get(key);
    if (history.held) {
      remove(key, history);
    }
  }

  /** A cache that kept the key has not renewed its lifetime with each of the recorded reloads. */
  private void miss(Event event, History history) {
    if (history.held && afterWrite.isDue(history.storedAt, event.time())) {
      remove(event.key(), history);
    }
    history.lastMiss = add(Operation.LOOKUP, event.key(), history);
  }

  /** A miss and its fill become one read, at the write's place so that a slow load stays slow. */
  private void write(Event event, History history, @Nullable Step miss) {
    boolean fills =
        miss != null && miss.pending && (miss == steps.peekLast() || fillRate.rate() >= 0.5);
    if (miss != null && fills) {
      miss.pending = false;
    }
    if (!(fills && history.held)) {
      history.storedAt = event.time();
    }
    afterWrite.restart(event.key(), event.time());
    history.everStored = true;
    history.held = true;
    history.weight = event.weight();
    history.cost = event.cost();
    latestCost = event.cost();
    add(fills ? Operation.READ : Operation.WRITE, event.key(), history);
  }

  private void remove(long key, History history) {
    history.held = false;
    add(Operation.REMOVE, key, history);
  }

  private Step add(Operation operation, long key, History history) {
    Step step =
        new Step(
            operation,
            key,
            cache.weighted() ? history.weight : Batch.NO_SIZE,
            history.everStored ? history.cost : latestCost);
    steps.add(step);
    return step;
  }

  private void emit(Step step) {
    if (step.pending) {
      step.pending = false;
      sink.add(step.operation, step.key, step.size, step.cost);
    }
  }
}
