package dev.kmerlab.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Cohort;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.value.KmerlabException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class CohortDamageTest {
    @Test
    void aFlippedOrCutFileIsNoticedAndChangesNoAnswer() throws IOException {
        var random = new Random(1);
        for (Map<String, String> sound : Forgery.COHORTS) {
            List<Object> expected;
            try (var cohort = open(Forgery.write(sound))) {
                expected = Targets.Cohorts.questions(cohort).stream()
                        .map(Supplier::get)
                        .toList();
            }
            for (String name : new TreeSet<>(sound.keySet())) {
                for (int round = 0; round < 8; round++) {
                    var bytes = new StringBuilder(sound.get(name));
                    int at = random.nextInt(bytes.length());
                    if (round % 4 == 0) {
                        bytes.setLength(at);
                    } else {
                        bytes.setCharAt(at, (char) (bytes.charAt(at) ^ 1 << random.nextInt(8)));
                    }
                    var files = new HashMap<>(sound);
                    files.put(name, bytes.toString());
                    Path folder = Forgery.write(files);
                    assertThatThrownBy(() -> askAndVerify(folder, expected))
                            .as(name + " at " + at)
                            .isInstanceOf(KmerlabException.class);
                }
            }
        }
    }

    @Test
    void aForgeryIsRefusedOrAgreesWithItself() {
        var random = new Random(2);
        for (int round = 0; round < 50; round++) {
            byte[] data = new byte[4];
            random.nextBytes(data);
            data[0] = (byte) round;
            assertThatCode(() -> Targets.Cohorts.fuzzerTestOneInput(data))
                    .as(Arrays.toString(data))
                    .doesNotThrowAnyException();
        }
    }

    /** Each edit is of a high byte: of the last sample's total, and of the spectrum's last number of k-mers. */
    @Test
    void impossibleSumsAreRefusedOnOpening() throws IOException {
        Map<String, String> sound = Forgery.COHORTS.getFirst();
        int total = sound.get("samples.bin").length() - 12 - 2 * 24 - 1;
        Path samples = Forgery.makeCohort(3, new byte[] {(byte) (total >> 8), (byte) total, -128});
        assertThatThrownBy(() -> open(samples)).hasMessageContaining("impossible sums");
        int kmers = sound.get("spectrum.bin").length() - 12 - 24 - 5;
        Path spectrum = Forgery.makeCohort(1, new byte[] {(byte) (kmers >> 8), (byte) kmers, 1});
        assertThatThrownBy(() -> open(spectrum)).hasMessageContaining("spectrum.bin");
    }

    private static void askAndVerify(Path folder, List<Object> expected) {
        try (var cohort = open(folder)) {
            var questions = Targets.Cohorts.questions(cohort);
            for (int i = 0; i < questions.size(); i++) {
                try {
                    assertThat(questions.get(i).get()).isEqualTo(expected.get(i));
                } catch (KmerlabException _) {
                    // Refused.
                }
            }
            cohort.verify();
        }
    }

    private static Cohort open(Path folder) {
        return Kmerlab.loadCohort(folder).using(Targets.Cohorts.SINGLE);
    }
}
