/** The exact exterior of a member. */
@NullMarked
package dev.anechoic.boundaries.member;

import org.jspecify.annotations.NullMarked;
