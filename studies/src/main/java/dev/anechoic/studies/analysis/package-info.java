/** What every analysis shares: its plug-in interface, the outputs asked of it, and where its results go. */
@NullMarked
package dev.anechoic.studies.analysis;

import org.jspecify.annotations.NullMarked;
