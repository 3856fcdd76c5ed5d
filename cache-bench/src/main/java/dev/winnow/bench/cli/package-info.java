/** The simulate, suite and policies commands, and the options that commands share. */
@NullMarked
package dev.winnow.bench.cli;

import org.jspecify.annotations.NullMarked;
