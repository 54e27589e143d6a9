/** The reference and the schema, generated from the plug-ins. */
@NullMarked
package dev.anechoic.cli.internal.reference;

import org.jspecify.annotations.NullMarked;
