package dev.winnow.policies;

import dev.winnow.contract.Scenario;
import java.util.List;
import net.jqwik.api.sessions.JqwikSession;

/** One fixed sample of the contract's scenarios, for tests that run many policies through it. */
public final class Scenarios {
  public static final List<Scenario> SAMPLE = sample();

  private Scenarios() {}

  private static List<Scenario> sample() {
    JqwikSession.start("1");
    try {
      return Scenario.any().sampleStream().limit(Integer.getInteger("scenarios", 250)).toList();
    } finally {
      JqwikSession.finish();
    }
  }
}
