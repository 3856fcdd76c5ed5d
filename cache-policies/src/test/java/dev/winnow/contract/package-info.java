/**
 * Checks any eviction policy against the SPI. Start at {@link dev.winnow.contract.PolicyContract}.
 */
package dev.winnow.contract;
