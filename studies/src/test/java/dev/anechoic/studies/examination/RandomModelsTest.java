package dev.anechoic.studies.examination;

import static org.assertj.core.api.Assertions.assertThat;

import dev.anechoic.solvers.support.Text;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * Small random models, each held to a closed form, another route or an invariant. Each must agree, warn or be refused.
 * The property {@code seeds}, such as {@code 0-5000}, sets their range.
 */
class RandomModelsTest {
    /** A product that only warned or refused would be of no use. */
    private static final double LEAST_SHARE_AGREEING = 0.7;

    @Test
    void eachModelAgreesWarnsOrIsRefused() {
        int[] range = Pattern.compile("-")
                .splitAsStream(System.getProperty("seeds", "0-240"))
                .mapToInt(Integer::parseInt)
                .toArray();
        List<String> families = List.copyOf(RandomModels.FAMILIES.keySet());
        Map<RandomTrial.Outcome, Integer> counts = new EnumMap<>(RandomTrial.Outcome.class);
        List<String> wrong = new ArrayList<>();
        for (int seed = range[0]; seed < range[1]; seed++) {
            String family = families.get(seed % families.size());
            RandomTrial trial = new RandomTrial(seed);
            RandomTrial.Outcome outcome = trial.judge(Objects.requireNonNull(RandomModels.FAMILIES.get(family)));
            counts.merge(outcome, 1, Integer::sum);
            String line = Text.format("Seed %d, %s, %s: %s", seed, family, outcome, trial);
            if (outcome == RandomTrial.Outcome.WRONG) {
                wrong.add(line);
            }
            if (outcome != RandomTrial.Outcome.AGREED && System.getProperty("seeds") != null) {
                System.out.println(line);
            }
        }
        System.out.println("Random models: " + counts);
        assertThat(wrong).isEmpty();
        assertThat(counts.getOrDefault(RandomTrial.Outcome.AGREED, 0))
                .isGreaterThan((int) (LEAST_SHARE_AGREEING * (range[1] - range[0])));
    }
}
