/** The commands of the command line. */
@NullMarked
package dev.anechoic.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
