package dev.anechoic.solvers.plugin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * On an {@link Option}: it also takes what a study writes under another key and that key cannot hold. A text takes a word that
 * stands in place of a number. Numbers take the losses of complex ones, which under exp(-iωt) are minus their imaginary parts.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Overflow {
    /** The other key. */
    String value();
}
