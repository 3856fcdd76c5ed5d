package dev.winnow.proof;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.IllegalClassFormatException;
import java.security.ProtectionDomain;
import java.util.regex.Pattern;
import net.bytebuddy.agent.ByteBuddyAgent;
import org.jetbrains.lincheck.jvm.agent.InstrumentationMode;
import org.jetbrains.lincheck.jvm.agent.LincheckClassFileTransformer;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;

/**
 * Has Lincheck rewrite classes once for the whole JVM, and only those in which threads can meet.
 * Left alone, it rewrites and restores them for each scenario, and slows the JDK's collections for
 * its own use too. It has no public setting for either.
 */
final class Rewriting implements ClassFileTransformer {
  /**
   * What is immutable, or belongs to one thread or to the holder of the policy's lock. A switch of
   * threads in there shows nothing new. Entries and the table are still watched when these call
   * them.
   */
  private static final Pattern CONFINED =
      Pattern.compile(
          String.join(
              "|",
              "java/util/(?!concurrent/).*",
              "java/lang/(ref/.*|String.*|AbstractStringBuilder|Integer|Long|Math|ThreadLocal.*)",
              "kotlin/.*",
              "dev/winnow/(Winnow|BuilderSettings|(policies|spi)/.*)",
              "dev/winnow/proof/(Audit|Collector).*",
              "dev/winnow/internal/(host/.*|table/(Word|Hashes)|time/(Nanos|Stamps|Lifetime))",
              "dev/winnow/internal/(state/Charge|events/(Events|Outbox|StackRoom))",
              "dev/winnow/internal/map/(Charges|Parts|Write)",
              "dev/winnow/internal/maintenance/(Alarm|Bound|Invariants|Ledger|PolicyRunner)",
              "dev/winnow/internal/maintenance/(PolicyCall.*|Slots|SlotSet|Timers|TimerWheel)"));

  private Rewriting() {}

  static void install() {
    LincheckInstrumentation agent = LincheckInstrumentation.INSTANCE;
    // Lincheck leaves in place an agent that seems to have come from the command line.
    agent.attachJavaAgentStatically(ByteBuddyAgent.install());
    agent.install(InstrumentationMode.MODEL_CHECKING);
    agent.getInstrumentation().removeTransformer(LincheckClassFileTransformer.INSTANCE);
    agent.getInstrumentation().addTransformer(new Rewriting(), true);
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> type, ProtectionDomain domain, byte[] bytes)
      throws IllegalClassFormatException {
    ClassFileTransformer lincheck = LincheckClassFileTransformer.INSTANCE;
    return name == null || CONFINED.matcher(name).matches()
        ? null
        : lincheck.transform(loader, name, type, domain, bytes);
  }
}
