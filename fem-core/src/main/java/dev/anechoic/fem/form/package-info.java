/** Weak forms: their coefficients, their factors in frequency, and their integration. */
@NullMarked
package dev.anechoic.fem.form;

import org.jspecify.annotations.NullMarked;
