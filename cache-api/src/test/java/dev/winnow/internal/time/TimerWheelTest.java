package dev.winnow.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TimerWheelTest {
  private static final int SLOTS = 50;

  @Property(tries = 200, seed = "1")
  void givesUpExactlyTheTimersThatAreDue(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 54) int bits) {
    Random random = new Random(seed);
    Map<Integer, Long> due = new HashMap<>();
    TimerWheel wheel = new TimerWheel(due::get, () -> SLOTS);
    long now = random.nextLong(1L << 61);
    for (int step = 0; step < 300; step++) {
      int slot = random.nextInt(SLOTS);
      long span = random.nextLong(1L << random.nextInt(bits + 1));
      switch (random.nextInt(4)) {
        case 0 -> {
          wheel.remove(slot);
          due.remove(slot);
        }
        case 1 -> {
          now += span;
          for (int polled = wheel.pollDue(now);
              polled != TimerWheel.NONE;
              polled = wheel.pollDue(now)) {
            assertThat(due.remove(polled)).isLessThanOrEqualTo(now);
          }
          assertThat(wheel.earliest()).isGreaterThan(now);
        }
        default -> {
          wheel.remove(slot);
          due.put(slot, now + span);
          wheel.add(slot);
        }
      }
      assertThat(wheel.earliest())
          .isLessThanOrEqualTo(due.values().stream().min(Long::compare).orElse(Nanos.NEVER));
    }
    for (int polled = wheel.pollEarly(); polled != TimerWheel.NONE; polled = wheel.pollEarly()) {
      assertThat(due.remove(polled)).isNotNull();
    }
    assertThat(due).isEmpty();
  }

  @Test
  void aTimerIsLookedAtOnlyOnceALevel() {
    long[] due = new Random(1).longs(10_000, 0, 1L << 36).toArray();
    AtomicInteger looks = new AtomicInteger();
    TimerWheel wheel =
        new TimerWheel(
            slot -> {
              looks.incrementAndGet();
              return due[slot];
            },
            () -> due.length);
    IntStream.range(0, due.length).forEach(wheel::add);
    List<Long> polled = new ArrayList<>();
    while (wheel.earliest() != Nanos.NEVER) {
      int slot = wheel.pollDue(wheel.earliest());
      if (slot != TimerWheel.NONE) {
        polled.add(due[slot]);
      }
    }
    assertThat(polled).hasSize(due.length).isSorted();
    assertThat(looks).hasValueLessThanOrEqualTo(6 * due.length);
  }
}
