package dev.winnow.policies.duel;

import java.util.Arrays;

/** Plays a sample of the requests to one shadow for each setting, and names the leader. */
final class Contest {
  private static final Setting[] SETTINGS = Setting.values();
  private static final int SHADOW_ENTRIES = 256;
  private static final double MARGIN = 4;
  private static final double DECAY = 0.9;
  private static final int SETTLING_ROUNDS = 4;
  private static final int ACTIVE_ROUNDS = 8;
  private static final int RESTING_ROUNDS = 24;

  private final int classes;
  private final int roundLength;
  private final Shadow[] shadows = new Shadow[SETTINGS.length];
  private final double[] scores = new double[SETTINGS.length];
  private Setting leader;
  private int requests;
  private long roundsSinceSwitch;

  Contest(Setting leader, long maximum, int entries, boolean weighted) {
    this.leader = leader;
    this.classes = Math.max(1, entries / SHADOW_ENTRIES);
    this.roundLength = entries / classes;
    int slots = (weighted ? 4 : 2) * roundLength;
    Arrays.setAll(shadows, i -> new Shadow(SETTINGS[i], share(maximum), roundLength, slots));
  }

  Setting leader() {
    return leader;
  }

  boolean samples(int key) {
    return (Integer.toUnsignedLong(key) * classes) >>> 32 == 0;
  }

  void resize(long maximum) {
    for (Shadow shadow : shadows) {
      shadow.resize(share(maximum));
    }
  }

  /** Gives the shadows a key that the cache already holds, without scoring it. */
  void preload(int key, int weight, int hits) {
    for (Shadow shadow : shadows) {
      for (int i = 0; i <= hits; i++) {
        shadow.request(key, weight);
      }
    }
  }

  /** Takes a sampled request, and returns whether the leader changed. */
  boolean request(int key, int weight) {
    boolean resting =
        (roundsSinceSwitch - SETTLING_ROUNDS) % (ACTIVE_ROUNDS + RESTING_ROUNDS) >= ACTIVE_ROUNDS;
    for (int i = 0; i < shadows.length && !resting; i++) {
      if (shadows[i].request(key, weight)) {
        scores[i]++;
      }
    }
    if (++requests < roundLength) {
      return false;
    }
    requests = 0;
    roundsSinceSwitch++;
    return !resting && endRound();
  }

  private boolean endRound() {
    int best = 0;
    for (int i = 1; i < scores.length; i++) {
      best = scores[i] > scores[best] ? i : best;
    }
    boolean switches = scores[best] > scores[leader.ordinal()] + MARGIN;
    if (switches) {
      leader = SETTINGS[best];
      roundsSinceSwitch = 0;
    }
    for (int i = 0; i < scores.length; i++) {
      scores[i] *= DECAY;
    }
    return switches;
  }

  private long share(long maximum) {
    return Math.max(1, maximum / classes);
  }
}
