/** The keys of a study file, and the model that they describe. */
@NullMarked
package dev.anechoic.cli.internal.study;

import org.jspecify.annotations.NullMarked;
