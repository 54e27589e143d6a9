/** Runs of a study: their progress, checkpoints and summaries. */
@NullMarked
package dev.anechoic.cli.internal.run;

import org.jspecify.annotations.NullMarked;
