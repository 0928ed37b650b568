package dev.kmerlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kmerlab.algebra.Triangle;
import dev.kmerlab.analysis.Scaling;
import dev.kmerlab.testing.Dna;
import dev.kmerlab.testing.Fixtures;
import dev.kmerlab.testing.Naive;
import dev.kmerlab.testing.Run;
import dev.kmerlab.value.Mode;
import dev.kmerlab.value.Resources;
import dev.kmerlab.work.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Distances between samples of different depth, and what is made of them. */
class OrdinationTest {
    private static final Job JOB = Job.of(Resources.defaults());

    private final Dna dna = new Dna(4);

    @TempDir
    Path folder;

    private static double sum(Map<String, Long> a, Map<String, Long> b, DoubleBinaryOperator ofProportions) {
        double first = a.values().stream().mapToLong(count -> count).sum();
        double second = b.values().stream().mapToLong(count -> count).sum();
        return Stream.concat(a.keySet().stream(), b.keySet().stream())
                .distinct()
                .mapToDouble(kmer -> ofProportions.applyAsDouble(
                        a.getOrDefault(kmer, 0L) / first, b.getOrDefault(kmer, 0L) / second))
                .sum();
    }

    @ParameterizedTest
    @EnumSource(Mode.class)
    void proportionsAreThoseOfTheDefinition(Mode mode) {
        String genome = dna.bases(600);
        var samples = new ArrayList<List<String>>();
        IntStream.of(2, 10, 40, 200).forEach(reads -> samples.add(dna.reads(genome, reads, 60)));
        samples.add(Collections.nCopies(3, samples.get(1)).stream()
                .flatMap(List::stream)
                .toList());
        var options = Fixtures.quiet().k(15).mode(mode);
        var sets = samples.stream().map(own -> Fixtures.of(own, options)).toList();
        var counts = samples.stream()
                .map(own -> mode == Mode.COUNT ? Naive.count(own, 15) : Naive.once(Naive.count(own, 15)))
                .toList();
        try (Cohort cohort = Kmerlab.buildCohort(options, sets)) {
            var computed = sets.stream().map(set -> set.whereCount(1, 1000)).toList();
            for (Comparison all : List.of(cohort.compare(), Kmerlab.compare(sets), Kmerlab.compare(computed))) {
                for (int a = 0; a < sets.size(); a++) {
                    for (int b = 0; b < sets.size(); b++) {
                        assertThat(all.relativeBrayCurtis(a, b))
                                .isCloseTo(1 - sum(counts.get(a), counts.get(b), Math::min), within(1e-9));
                        double squares =
                                sum(counts.get(a), counts.get(b), (x, y) -> Math.pow(Math.sqrt(x) - Math.sqrt(y), 2));
                        assertThat(all.hellinger(a, b)).isCloseTo(Math.sqrt(squares), within(1e-9));
                    }
                }
                assertThat(all.hellinger(1, 4)).isZero();
            }
        } finally {
            sets.forEach(KmerCollection::close);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 30, 400})
    void pointsInSpaceAreFoundAgain(int size) {
        var random = new Random(size);
        double[][] points =
                Stream.generate(() -> random.doubles(3).toArray()).limit(size).toArray(double[][]::new);
        double[][] axes =
                new Scaling(Triangle.of(size, (a, b) -> MathArrays.distance(points[a], points[b]), JOB)).coordinates;
        double[][] found = MatrixUtils.createRealMatrix(axes).transpose().getData();
        for (int a = 0; a < size; a++) {
            assertThat(MathArrays.distance(found[a], found[a / 2]))
                    .isCloseTo(MathArrays.distance(points[a], points[a / 2]), within(1e-8));
        }
    }

    @Test
    void pointsAreNamedAndSamplesWithoutCountsDoubted() {
        var warnings = new Fixtures.Warnings();
        try (var cohort = Kmerlab.buildCohort(Fixtures.quiet(), Fixtures.TESTDATA + "/*.fa.gz")) {
            Comparison pairs = cohort.using(warnings.resources()).compare();
            assertThat(pairs.pcoa("mash").plot().svg()).contains(">dwv<", ">vdv1<");
            assertThat(warnings.heard).isEmpty();
            pairs.pcoa("hellinger");
            assertThat(warnings.heard).singleElement().asString().contains("have no counts");
        }
    }

    @Test
    void axesAreThoseOfTheFullDecomposition() {
        int size = 200;
        var random = new Random(1);
        double[][] points =
                Stream.generate(() -> random.doubles(20).toArray()).limit(size).toArray(double[][]::new);
        RealMatrix squares = MatrixUtils.createRealMatrix(size, size);
        for (int cell = 0; cell < size * size; cell++) {
            double distance = MathArrays.distance1(points[cell / size], points[cell % size]);
            squares.setEntry(cell / size, cell % size, -distance * distance / 2);
        }
        RealMatrix centring = MatrixUtils.createRealIdentityMatrix(size).scalarAdd(-1.0 / size);
        RealMatrix centred = centring.multiply(squares).multiply(centring);
        double[] values =
                new EigenDecompositionSymmetric(centred.add(centred.transpose()).scalarMultiply(0.5)).getEigenvalues();
        var scaling = new Scaling(Triangle.of(size, (a, b) -> MathArrays.distance1(points[a], points[b]), JOB));
        for (int axis = 0; axis < 3; axis++) {
            assertThat(scaling.shares[axis]).isCloseTo(values[axis] / centred.getTrace(), within(1e-9));
        }
        assertThat(new Scaling(Triangle.of(300, (a, b) -> a % 4 == b % 4 ? 0 : 1, JOB)).shares)
                .containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(1e-9));
    }

    @Test
    void theCommandsGiveSquaresMatricesAndAxes() throws IOException {
        String gut = ">r\n" + dna.bases(100) + "\n";
        Files.writeString(folder.resolve("a.fa"), gut);
        Files.writeString(folder.resolve("b.fa"), gut.repeat(3));
        Files.writeString(folder.resolve("c.fa"), ">r\n" + dna.bases(100) + "\n");
        Path sheet =
                Files.writeString(folder.resolve("s.csv"), "sample,file,site\na 1,a.fa,gut\nb,b.fa,gut\nc,c.fa,skin\n");
        Path cohort = folder.resolve("c");
        Run.kmerlab("cohort", "build", "--mode", "count", "-o", cohort, sheet).ok();

        Run square = Run.kmerlab(
                "cohort", "compare", cohort, "--square", "relativeBrayCurtis", "--phylip", folder.resolve("d.phy"));
        assertThat(square.ok()).isEqualTo("sample\ta 1\tb\tc\na 1\t0\t0\t1\nb\t0\t0\t1\nc\t1\t1\t0\n");
        assertThat(square.err()).doesNotContain("warning");
        assertThat(folder.resolve("d.phy")).hasContent("""
                3
                a_1        0.0000000000 0.0000000000 1.0000000000
                b          0.0000000000 0.0000000000 1.0000000000
                c          1.0000000000 1.0000000000 0.0000000000
                """);
        assertThat(Run.kmerlab("cohort", "compare", cohort, "--square", "brayCurtis")
                        .err())
                .containsOnlyOnce("b has 3.0 times the total count");

        Run axes = Run.kmerlab("cohort", "pcoa", cohort, "--plot", folder.resolve("p.svg"), "--colour", "site");
        assertThat(axes.ok())
                .matches(
                        "sample\taxis1\taxis2\taxis3\na 1\t-0.3333\\d+\t0\t0\nb\t-0.3333\\d+\t0\t0\nc\t0.6666\\d+\t0\t0\n");
        assertThat(folder.resolve("p.svg")).content().contains("skin", "axis 1 (100.0%)");
        Run.kmerlab("cohort", "pcoa", cohort, "--colour", "site").fails(2, "needs --plot");
        Run.kmerlab("cohort", "pcoa", cohort, "--measure", "helinger").fails(2, "hellinger");
    }
}
