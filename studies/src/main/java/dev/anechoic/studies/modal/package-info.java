/** The natural modes of closed models, and the resonances of open ones. */
@NullMarked
package dev.anechoic.studies.modal;

import org.jspecify.annotations.NullMarked;
