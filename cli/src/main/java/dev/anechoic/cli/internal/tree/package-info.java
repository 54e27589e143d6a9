/** YAML and JSON as trees that remember their lines. */
@NullMarked
package dev.anechoic.cli.internal.tree;

import org.jspecify.annotations.NullMarked;
