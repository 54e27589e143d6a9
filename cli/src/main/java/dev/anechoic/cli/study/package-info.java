/** Study files and result folders, from Java. */
@NullMarked
package dev.anechoic.cli.study;

import org.jspecify.annotations.NullMarked;
