package dev.anechoic.fem.model;

/** Joins regions of different physics that touch. Every one that is listed as a service sees every model. */
public interface Coupling {
    /** Adds the terms for the interfaces that it knows, if the model has any. */
    void couple(Assembly assembly);
}
