package dev.winnow.internal.recording;

/** What a replay needs to know of a cache. Times are nanoseconds, and -1 stands for not set. */
public record RecordedCache(
    long maximum, boolean weighted, long expireAfterWrite, long expireAfterAccess) {}
