/** Self-contained HTML pages of tables and charts. */
@NullMarked
package dev.winnow.bench.report;

import org.jspecify.annotations.NullMarked;
