package dev.winnow.spi;

import java.util.List;

/**
 * Makes policies available by name. Implementations are found through {@link
 * java.util.ServiceLoader}.
 */
public interface PolicyProvider {
  /** Returns the policies that this provider adds. */
  List<PolicyDefinition> policies();
}
