package dev.anechoic.tests.meshes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Space;
import dev.anechoic.studies.model.Model;
import org.hipparchus.complex.Complex;

/** Lengths, areas and volumes, integrated on a mesh's own cells. */
final class Measures {
    private Measures() {}

    static double of(Mesh mesh, String group) {
        Space space = Model.on(mesh).order(1).space();
        double sum = 0;
        for (int cell : mesh.group(group).cells()) {
            Element element = space.element(cell);
            IntegrationPoint point = new IntegrationPoint(element, element.rule(), Complex.ZERO);
            for (int q = 0; q < element.rule().size(); q++) {
                sum += point.moveTo(q).weightReal();
            }
        }
        return sum;
    }
}
