/** The ways to solve one problem at many frequencies. */
@NullMarked
package dev.anechoic.studies.internal.sweep;

import org.jspecify.annotations.NullMarked;
