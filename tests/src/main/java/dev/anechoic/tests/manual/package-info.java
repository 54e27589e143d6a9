/** The manual against the product. */
@NullMarked
package dev.anechoic.tests.manual;

import org.jspecify.annotations.NullMarked;
