/** The elements, the assembler and the constraints against closed forms. */
@NullMarked
package dev.anechoic.tests.engine;

import org.jspecify.annotations.NullMarked;
