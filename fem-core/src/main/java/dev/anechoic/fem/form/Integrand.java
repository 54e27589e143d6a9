package dev.anechoic.fem.form;

import dev.anechoic.fem.space.IntegrationPoint;

/**
 * A bilinear form, given by its coefficients at each point. It is written in physical coordinates; the
 * engine maps it to any element, stretched ones too. It is called from several threads at once.
 */
@FunctionalInterface
public interface Integrand {
    void at(IntegrationPoint point, Coefficients form);
}
