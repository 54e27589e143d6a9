/** Histories of models with exact members: by their modes, or by steps that are exact in space. */
@NullMarked
package dev.anechoic.studies.history;

import org.jspecify.annotations.NullMarked;
