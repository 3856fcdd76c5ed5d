package dev.winnow.internal.recording;

/**
 * The requests so far that have no record.
 *
 * @param dropped those that came while the queue was full
 * @param unsampledHits the hits on keys outside the sample; likewise the misses
 */
public record Counts(long dropped, long unsampledHits, long unsampledMisses) {
  public static final Counts NONE = new Counts(0, 0, 0);
}
