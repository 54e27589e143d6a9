/** Errors, checks of input, text and threads. */
@NullMarked
package dev.anechoic.solvers.support;

import org.jspecify.annotations.NullMarked;
