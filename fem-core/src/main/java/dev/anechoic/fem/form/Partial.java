package dev.anechoic.fem.form;

import org.hipparchus.complex.Complex;

/** One summand of a linear function of a field at a point: weight × derivative(u[component]). */
public record Partial(int component, Derivative derivative, Complex weight) {}
