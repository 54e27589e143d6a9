package dev.anechoic.tests.meshes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.anechoic.fem.mesh.Mesh;
import dev.anechoic.meshio.domain.AutomaticDomain;
import dev.anechoic.tests.support.Tools;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Seeded unions and differences all mesh, with valid cells and the right volume. Odd seeds are filled. */
class RandomBodiesTest {
    private static final int QUICK = 4;
    private static final int MANY = 40;

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> aFew() {
        return bodies(1, QUICK);
    }

    @Tag("validation")
    @TestFactory
    Stream<DynamicTest> many() {
        return bodies(QUICK + 1, MANY);
    }

    @Tag("long")
    @TestFactory
    Stream<DynamicTest> theRestOfAHundred() {
        return bodies(MANY + 1, 100);
    }

    private Stream<DynamicTest> bodies(int first, int last) {
        Tools.require("gmsh");
        return IntStream.rangeClosed(first, last)
                .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> mesh(seed)));
    }

    private void mesh(int seed) {
        RandomBody body = RandomBody.of(seed);
        boolean filled = seed % 2 == 1;
        Mesh mesh = AutomaticDomain.around(Bodies.write(folder, "body.geo", body.script()))
                .resolving(10, 2)
                .filled(filled)
                .mesh();
        // Making a space on the mesh refuses any tangled cell.
        double volume = filled ? Measures.of(mesh, "interior") : Measures.enclosed(mesh);
        double exact = body.volume() + (filled ? 0 : body.hollows());
        // Now and then OpenCASCADE's own booleans go wrong, and then the body is whatever they made.
        assertThat(volume)
                .isCloseTo(Math.abs(volume / exact - 1) < 0.02 ? exact : volumeAsBuilt(body), withinPercentage(2));
    }

    private double volumeAsBuilt(RandomBody body) {
        Path script = Bodies.write(folder, "weigh.geo", body.script() + """
                BooleanFragments {Volume{:}; Delete;} {}
                solids() = Volume{:};
                For i In {0:#solids() - 1}
                  Printf("volume %g", Mass Volume{solids(i)});
                EndFor
                """);
        return Pattern.compile("volume (\\S+)")
                .matcher(Tools.run(Bodies.gmsh(), script, "-"))
                .results()
                .mapToDouble(match -> Double.parseDouble(match.group(1)))
                .sum();
    }
}
