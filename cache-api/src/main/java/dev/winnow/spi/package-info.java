/**
 * What an eviction policy is written against. Start at {@link dev.winnow.spi.Policy}.
 *
 * <p>{@link dev.winnow.spi.PolicyFactory#of} is enough to hand a policy to a builder. To give it a
 * name that configuration and the {@code winnow} command can use, return a {@link
 * dev.winnow.spi.PolicyDefinition} from a {@link dev.winnow.spi.PolicyProvider}.
 */
@NullMarked
package dev.winnow.spi;

import org.jspecify.annotations.NullMarked;
