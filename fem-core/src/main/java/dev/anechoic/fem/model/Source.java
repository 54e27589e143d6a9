package dev.anechoic.fem.model;

/** What drives a model: a plug-in, chosen by the {@code type} of an entry of {@code sources}. */
public interface Source {
    /** Adds its loads. Everything else is in place. */
    void addTo(Assembly assembly);
}
