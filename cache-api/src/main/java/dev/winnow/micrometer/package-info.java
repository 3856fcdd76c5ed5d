/** A cache's statistics as Micrometer meters. The application brings Micrometer itself. */
@NullMarked
package dev.winnow.micrometer;

import org.jspecify.annotations.NullMarked;
