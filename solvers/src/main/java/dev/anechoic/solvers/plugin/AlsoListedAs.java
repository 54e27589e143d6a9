package dev.anechoic.solvers.plugin;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** On a kind of plug-in: the narrower interfaces under which {@code META-INF/services} may name one. */
@Retention(RetentionPolicy.RUNTIME)
public @interface AlsoListedAs {
    Class<?>[] value();
}
