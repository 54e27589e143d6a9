/** The rules that keep the modules apart. */
@NullMarked
package dev.anechoic.tests.architecture;

import org.jspecify.annotations.NullMarked;
