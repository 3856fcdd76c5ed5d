package dev.winnow.bench.trace;

import com.google.common.math.LongMath;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Takes requests from a reader, applies the limit and the sample, and hands them on in batches. */
public final class RequestSink {
  /** Keeps the sample independent of the hashing inside policies. */
  private static final long SAMPLE_SALT = 0x9E3779B97F4A7C15L;

  private final String name;
  private final long limit;
  private final double sampleRate;
  private final Consumer<Batch> consumer;
  private final KeyNumbers keys = new KeyNumbers();
  private final List<String> notes = new ArrayList<>();
  private Batch batch = new Batch();
  private long[] firstSizeOfKey = {};
  private double share;
  private long requests;
  private long sampledRequests;
  private long requestsWithoutSize;
  private long bytes;
  private boolean hasCosts;

  /**
   * Starts a trace.
   *
   * @param limit the number of reads after which the rest is ignored
   * @param sampleRate the share of keys to keep: above 0, and at most 1
   */
  public RequestSink(String name, long limit, double sampleRate, Consumer<Batch> consumer) {
    this.name = name;
    this.limit = limit;
    this.sampleRate = sampleRate;
    this.share = sampleRate;
    this.consumer = consumer;
  }

  /** Adds a read with no size or cost. */
  public void read(long key) {
    read(key, Batch.NO_SIZE, 1);
  }

  /** Adds a read. A key keeps the first size above 0 that it is seen with. */
  public void read(long key, long size, double cost) {
    if (accept(Operation.READ, key)) {
      int number = keys.numberOf(key);
      append(Operation.READ, number, firstSize(number, size), cost);
    }
  }

  /** Adds a request of a real cache, whose weight counts as it is: it may change, or be 0. */
  public void add(Operation operation, long key, long weight, double cost) {
    if (accept(operation, key)) {
      int number = keys.numberOf(key);
      firstSize(number, weight);
      append(operation, number, weight, cost);
    }
  }

  /** Declares, before the first request, that the file holds only this share of all keys. */
  public void alreadySampled(double shareOfKeys) {
    share = sampleRate * shareOfKeys;
  }

  /** Adds something that the user should know of how the file was read. */
  public void note(String note) {
    notes.add(note);
  }

  /** Returns whether the limit has been reached. */
  public boolean isFull() {
    return requests == limit;
  }

  /** Hands on the last batch. */
  public TraceSummary finish() {
    flush();
    return new TraceSummary(
        name,
        requests,
        sampledRequests,
        requestsWithoutSize,
        keys.count(),
        bytes,
        hasCosts,
        sampleRate,
        share,
        List.copyOf(notes));
  }

  private boolean accept(Operation operation, long key) {
    if (isFull()) {
      return false;
    }
    if (operation.reads()) {
      requests++;
    }
    return sampleRate == 1
        || (HashCommon.murmurHash3(key + SAMPLE_SALT) >>> 11) * 0x1p-53 < sampleRate;
  }

  private long firstSize(int key, long size) {
    if (key < firstSizeOfKey.length && firstSizeOfKey[key] > 0) {
      return firstSizeOfKey[key];
    }
    if (size <= 0) {
      return Batch.NO_SIZE;
    }
    firstSizeOfKey = LongArrays.grow(firstSizeOfKey, key + 1);
    firstSizeOfKey[key] = size;
    bytes = LongMath.saturatedAdd(bytes, size);
    return size;
  }

  private void append(Operation operation, int key, long size, double cost) {
    if (operation.reads()) {
      sampledRequests++;
      requestsWithoutSize += size == Batch.NO_SIZE ? 1 : 0;
    }
    hasCosts |= cost != 1;
    batch.add(operation, key, size, cost);
    if (batch.length() == Batch.MAX_LENGTH) {
      flush();
    }
  }

  private void flush() {
    if (batch.length() > 0) {
      batch.seal(keys.keys(), share);
      consumer.accept(batch);
      batch = new Batch();
    }
  }
}
