/** What every exterior treatment must do, and the layers against their paper. */
@NullMarked
package dev.anechoic.tests.exterior;

import org.jspecify.annotations.NullMarked;
