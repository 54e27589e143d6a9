/** The {@code anechoic} command. */
@NullMarked
package dev.anechoic.cli;

import org.jspecify.annotations.NullMarked;
