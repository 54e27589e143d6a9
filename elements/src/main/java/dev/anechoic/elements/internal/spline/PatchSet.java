package dev.anechoic.elements.internal.spline;

import dev.anechoic.elements.nurbs.Nurbs;
import dev.anechoic.elements.nurbs.Refinement;
import java.util.List;
import java.util.Map;

/** The named patches, groups and refinement that a space is made from, with the thickness of its thinnest shell, or infinity. */
public record PatchSet(
        String name, List<Nurbs> patches, Map<String, List<String>> groups, Refinement refinement, double thickness) {}
