/** The files of a result folder, each written whole or not at all. */
@NullMarked
package dev.anechoic.cli.internal.files;

import org.jspecify.annotations.NullMarked;
