/** The transfer-function core that all exact members share. */
@NullMarked
package dev.anechoic.elements.internal.member;

import org.jspecify.annotations.NullMarked;
