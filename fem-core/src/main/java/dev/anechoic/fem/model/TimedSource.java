package dev.anechoic.fem.model;

/** A source whose loads follow a signal. */
public record TimedSource(Source source, Signal signal) implements Source {
    @Override
    public void addTo(Assembly assembly) {
        assembly.during(signal, () -> source.addTo(assembly));
    }
}
