/** The hash table, its entries and their slots. Not API. */
@NullMarked
package dev.winnow.internal.table;

import org.jspecify.annotations.NullMarked;
