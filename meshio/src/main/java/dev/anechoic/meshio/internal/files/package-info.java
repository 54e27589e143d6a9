/** Text as people save it, and folders for files that other programs read and write. */
@NullMarked
package dev.anechoic.meshio.internal.files;

import org.jspecify.annotations.NullMarked;
