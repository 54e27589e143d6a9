package dev.anechoic.tests.meshes;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.fem.mesh.Vectors;
import dev.anechoic.fem.space.Element;
import dev.anechoic.fem.space.IntegrationPoint;
import dev.anechoic.fem.space.Side;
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

    /** The volume that the wetted faces of the group {@code body} enclose, by the divergence theorem. */
    static double enclosed(Mesh mesh) {
        Space space = Model.on(mesh).order(1).space();
        double sum = 0;
        for (int cell : mesh.group("body").cells()) {
            for (Side side : space.topology().sidesUnder(cell)) {
                Element face = space.face(side).trace();
                IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
                for (int q = 0; q < face.rule().size(); q++) {
                    sum -= point.moveTo(q).weightReal() * Vectors.dot(point.normal(), point.position()) / 3;
                }
            }
        }
        return sum;
    }

    /** How far the group {@code body} strays from the unit sphere, at its cells' quadrature points. */
    static double furthestFromUnitSphere(Mesh mesh) {
        Space space = Model.on(mesh).order(3).space();
        double furthest = 0;
        for (int cell : mesh.group("body").cells()) {
            Element face = space.element(cell);
            IntegrationPoint point = new IntegrationPoint(face, face.rule(), Complex.ZERO);
            for (int q = 0; q < face.rule().size(); q++) {
                furthest =
                        Math.max(furthest, Math.abs(Vectors.norm(point.moveTo(q).position()) - 1));
            }
        }
        return furthest;
    }
}
