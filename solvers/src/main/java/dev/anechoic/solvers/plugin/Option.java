package dev.anechoic.solvers.plugin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a record component that a study file can set. Its key is the component's name in snake
 * case. A component that may be null is chosen automatically, or is absent, when it is.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
    /** What the option means, in one line. */
    String value();

    /** Its SI unit, if it has one. */
    String unit() default "";

    /** Whether a study file must give it. */
    boolean required() default false;
}
