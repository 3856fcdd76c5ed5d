/** Tables and progress bars. */
@NullMarked
package dev.winnow.bench.output;

import org.jspecify.annotations.NullMarked;
