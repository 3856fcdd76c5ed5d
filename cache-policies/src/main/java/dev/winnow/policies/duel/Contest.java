package dev.winnow.policies.duel;

import dev.winnow.policies.structure.Hashing;
import java.util.Arrays;

/**
 * Plays the requests for a sample of the keys to one {@link Shadow} for each setting, in rounds.
 *
 * <p>Shadows hear of no removals: the cache could only report those of keys that it holds itself,
 * which would count against the shadow that is most like it.
 */
final class Contest {
  private static final Setting[] SETTINGS = Setting.values();
  private static final int SHADOW_ENTRIES = 256;

  /** With this many classes the sample is so small a part of the work that it needs no rest. */
  private static final int RESTLESS_CLASSES = 16;

  private static final int ROUNDS_AFTER_SWITCH = 12;
  private static final int ROUNDS_AFTER_REST = 8;
  private static final int RESTING_TURNOVERS = 16;

  private final Scoreboard scoreboard;
  private final Shadow[] shadows = new Shadow[SETTINGS.length];
  private final int classes;
  private final int roundLength;
  private int requests;
  private int roundsUntilRest = ROUNDS_AFTER_SWITCH;
  private int missesUntilWaking;

  Contest(Scoreboard scoreboard, long maximum, int entries, boolean weighted) {
    this.scoreboard = scoreboard;
    this.classes = Math.max(1, entries / SHADOW_ENTRIES);
    this.roundLength = entries / classes;
    // With weights, a shadow may hold many more entries than its part of the cache does.
    int slots = (weighted ? 4 : 2) * roundLength;
    Arrays.setAll(shadows, i -> new Shadow(SETTINGS[i], part(maximum), roundLength, slots));
  }

  Scoreboard scoreboard() {
    return scoreboard;
  }

  /** Returns whether the shadows want the requests for a key at present. */
  boolean wants(long key) {
    return Hashing.reduce(key, classes) == 0 && missesUntilWaking == 0;
  }

  /** Counts a miss on any key, and returns whether that ended a rest. */
  boolean wakesOnMiss() {
    return missesUntilWaking > 0 && --missesUntilWaking == 0;
  }

  /** Gives the shadows a key that the cache already holds, without scoring it. */
  void preload(long key, int weight, int hits) {
    for (Shadow shadow : shadows) {
      for (int i = 0; i <= hits; i++) {
        shadow.request(shadowKey(key), weight);
      }
    }
  }

  /** Plays a wanted request, and returns whether it ended a round. */
  boolean play(long key, int weight) {
    long shadowKey = shadowKey(key);
    for (int i = 0; i < shadows.length; i++) {
      if (shadows[i].request(shadowKey, weight)) {
        scoreboard.countHit(SETTINGS[i]);
      }
    }
    if (++requests < roundLength) {
      return false;
    }
    requests = 0;
    if (scoreboard.endRound()) {
      roundsUntilRest = ROUNDS_AFTER_SWITCH;
    } else if (mayRest() && --roundsUntilRest == 0) {
      roundsUntilRest = ROUNDS_AFTER_REST;
      missesUntilWaking = RESTING_TURNOVERS * roundLength;
    }
    return true;
  }

  void resize(long maximum) {
    for (Shadow shadow : shadows) {
      shadow.resize(part(maximum));
    }
  }

  /** A window of most of the cache is open to scans, so it must not outlast its reason. */
  private boolean mayRest() {
    return classes < RESTLESS_CLASSES && scoreboard.windowShare() <= 0.5;
  }

  private long part(long maximum) {
    return Math.max(1, maximum / classes);
  }

  /** Sampled keys share their high bits, and unless mixed again would crowd into a few buckets. */
  private static long shadowKey(long key) {
    return Notes.keyOf(key, 0);
  }
}
