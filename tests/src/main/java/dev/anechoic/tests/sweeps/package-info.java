/** Reduced and parallel sweeps against solves of one frequency at a time. */
@NullMarked
package dev.anechoic.tests.sweeps;

import org.jspecify.annotations.NullMarked;
