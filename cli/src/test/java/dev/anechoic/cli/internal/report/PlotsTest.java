package dev.anechoic.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.anechoic.studies.analysis.Table;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PlotsTest {
    private static List<Plot> plotsOf(String name, Table... tables) {
        Map<String, Columns> data =
                Stream.of(tables).collect(Collectors.toMap(Table::name, table -> new Columns(table, List.of())));
        return new Plots(data, Map.of(), 1).of(data.get(name));
    }

    @Test
    void anErrorIsABandRoundItsCurveAndNoCurveOfItsOwn() {
        Table probes = Table.of("probes", "frequency", "case", "quantity", "x", "y", "z", "re", "im", "error");
        Table levels = Table.of("levels", "frequency", "case", "x", "y", "z", "spl_db", "spl_dba");
        for (double frequency : new double[] {100, 1000}) {
            probes.add(frequency, "a", "pressure", 0, 0, 0, frequency, frequency, 0.1 * Math.sqrt(2) * frequency);
            levels.add(frequency, "a", 0, 0, 0, 1.0, 1.0);
        }
        Plot level = plotsOf("levels", probes, levels).get(0);
        assertThat(level.headline() && level.x().log()).isTrue();
        assertThat(level.curves().get("").get(0))
                .containsExactly(new double[] {100, 40, 39.0849, 40.8279}, within(1e-4));
        assertThat(plotsOf("probes", probes, levels))
                .extracting(Plot::title)
                .containsExactly("probes: pressure, magnitude");
    }

    @Test
    void constantsAndRoundingAreNotDrawn() {
        Table table = Table.of("novel", "frequency", "k_re", "k_im", "area", "residual");
        for (int i = 1; i < 4; i++) {
            table.add(i, 2.0 * i, 1e-14 * i, 0.3, 1e-9 * i);
        }
        assertThat(plotsOf("novel", table)).extracting(Plot::title).containsExactly("novel: Re k");
    }

    @Test
    void aPageOfModesOpensOnTheFirstThatIsNotRigid() {
        Table modes = Table.of("modes", "mode", "frequency_re", "frequency_im", "residual");
        List.of(0.0, 1e-3, 80.0, 200.0)
                .forEach(frequency -> modes.add(modes.rows().size() + 1, frequency, 0.0, 0.0));
        assertThat(new Page(Map.of(), Map.of(), List.of(modes), 100).firstMode())
                .isEqualTo(3);
    }
}
