/** Where elements meet, found from their geometry. */
@NullMarked
package dev.anechoic.fem.internal.joints;

import org.jspecify.annotations.NullMarked;
