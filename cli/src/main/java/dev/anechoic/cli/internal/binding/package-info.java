/** Turns the nodes of a study file into the options of records. */
@NullMarked
package dev.anechoic.cli.internal.binding;

import org.jspecify.annotations.NullMarked;
