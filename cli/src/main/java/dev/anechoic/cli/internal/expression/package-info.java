/** Arithmetic on the parameters of a study. */
@NullMarked
package dev.anechoic.cli.internal.expression;

import org.jspecify.annotations.NullMarked;
