package dev.anechoic.solvers.plugin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Names a plug-in. A plug-in is a record that implements one of the plug-in interfaces and is listed
 * under that interface in {@code META-INF/services}. Its components, each marked with {@link Option},
 * are its options, and its public constructor without arguments gives their defaults.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Plugin {
    /** The word that selects it in a study file. */
    String name();

    /** One sentence for {@code describe} and the reference pages. */
    String summary();
}
