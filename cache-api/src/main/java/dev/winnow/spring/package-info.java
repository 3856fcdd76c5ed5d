/** Winnow behind Spring's cache annotations. The application brings Spring itself. */
@NullMarked
package dev.winnow.spring;

import org.jspecify.annotations.NullMarked;
