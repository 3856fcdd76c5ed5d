package dev.winnow.policies;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.winnow.spi.Policy;
import dev.winnow.spi.PolicyContext;
import dev.winnow.spi.PolicyFactory;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract accepts a plain clock, and rejects it with any one flaw. */
final class BrokenPoliciesTest {
  enum Flaw {
    IGNORES_REMOVALS("which it does not hold"),
    LOSES_AN_UPDATED_ENTRY("named no victim"),
    LOSES_ENTRIES_ON_RESIZE("named no victim"),
    KEEPS_ITS_LAST_ENTRY("named no victim"),
    KEEPS_ITS_VICTIM("which it does not hold"),
    EVICTS_ONLY_FOR_A_NEWCOMER("named no victim"),
    EVICTS_ON_A_HIT("only prepare, update and resize"),
    SWEEPS_WITHOUT_END("bound every sweep"),
    OVERFLOWS_A_COUNTER("runs from 0 to 15"),
    OVERFLOWS_THE_MAXIMUM("named no victim"),
    DIVIDES_BY_COST("named no victim");

    final String complaint;

    Flaw(String complaint) {
      this.complaint = complaint;
    }
  }

  @Test
  void acceptsTheClockWithoutAFlaw() {
    assertThatNoException()
        .isThrownBy(() -> Scenarios.SAMPLE.forEach(scenario -> scenario.run(clockWith(null))));
  }

  @ParameterizedTest
  @EnumSource
  void rejects(Flaw flaw) {
    assertThatThrownBy(() -> Scenarios.SAMPLE.forEach(scenario -> scenario.run(clockWith(flaw))))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(flaw.complaint);
  }

  private static PolicyFactory clockWith(Flaw flaw) {
    return PolicyFactory.of("flawed", context -> new FlawedClock(context, flaw));
  }

  private static final class FlawedClock implements Policy {
    private final Deque<Integer> queue = new ArrayDeque<>();
    private final PolicyContext context;
    private final Flaw flaw;
    private boolean announced;

    FlawedClock(PolicyContext context, Flaw flaw) {
      this.context = context;
      this.flaw = flaw;
      context.countHitsUpTo(1);
    }

    @Override
    public void prepare(long hash, int weight) {
      announced = true;
    }

    @Override
    public void insert(int slot) {
      announced = false;
      context.watch(slot, flaw == Flaw.EVICTS_ON_A_HIT);
      if (flaw != Flaw.DIVIDES_BY_COST || Double.isFinite(1 / context.cost(slot))) {
        queue.add(slot);
      }
    }

    @Override
    public void hit(int slot) {
      context.evict(queue.remove());
    }

    @Override
    public void update(int slot, int oldWeight) {
      if (flaw == Flaw.LOSES_AN_UPDATED_ENTRY) {
        queue.remove(slot);
      }
    }

    @Override
    public void remove(int slot) {
      if (flaw != Flaw.IGNORES_REMOVALS) {
        queue.remove(slot);
      }
    }

    @Override
    public void resize(long maximum) {
      if (flaw == Flaw.LOSES_ENTRIES_ON_RESIZE) {
        queue.clear();
      }
    }

    @Override
    public int evict() {
      if (queue.size() <= (flaw == Flaw.KEEPS_ITS_LAST_ENTRY ? 1 : 0)
          || (flaw == Flaw.EVICTS_ONLY_FOR_A_NEWCOMER && !announced)
          || (flaw == Flaw.OVERFLOWS_THE_MAXIMUM && 2 * context.maximum() < 0)) {
        return NONE;
      }
      long left = flaw == Flaw.SWEEPS_WITHOUT_END ? Long.MAX_VALUE : queue.size();
      for (; left > 0 && context.counter(queue.element()) > 0; left--) {
        context.setCounter(queue.element(), flaw == Flaw.OVERFLOWS_A_COUNTER ? 16 : 0);
        queue.add(queue.remove());
      }
      return flaw == Flaw.KEEPS_ITS_VICTIM ? queue.element() : queue.remove();
    }
  }
}
