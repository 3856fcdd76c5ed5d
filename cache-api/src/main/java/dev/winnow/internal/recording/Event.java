package dev.winnow.internal.recording;

/**
 * One request, as a recording holds it.
 *
 * @param type from {@link Layout#HIT} to {@link Layout#EXPIRE}
 * @param time nanoseconds since the first request
 * @param key the keyed hash that stands for the key
 * @param weight that of a write, or else 0; so is the cost
 */
public record Event(int type, long time, long key, int weight, double cost) {}
