/** Examines a model before it is solved, and its answer afterwards, in time linear in their size. */
@NullMarked
package dev.anechoic.studies.internal.examination;

import org.jspecify.annotations.NullMarked;
