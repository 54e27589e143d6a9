/** Text files as people save them. */
@NullMarked
package dev.anechoic.meshio.text;

import org.jspecify.annotations.NullMarked;
