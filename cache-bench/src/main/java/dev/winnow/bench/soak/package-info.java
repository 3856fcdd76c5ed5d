/** The soak command, which works one cache hard for a long time and checks its promises. */
@NullMarked
package dev.winnow.bench.soak;

import org.jspecify.annotations.NullMarked;
