package dev.kmerlab.workbench.help;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.Comparison;
import dev.kmerlab.EntropyFilter;
import dev.kmerlab.EntropyProfile;
import dev.kmerlab.Growth;
import dev.kmerlab.Histogram;
import dev.kmerlab.JointHistogram;
import dev.kmerlab.KmerCollection;
import dev.kmerlab.KmerMatrix;
import dev.kmerlab.MappedList;
import dev.kmerlab.Plot;
import dev.kmerlab.Profile;
import dev.kmerlab.SuperKmer;
import dev.kmerlab.Tree;
import dev.kmerlab.Unitig;
import dev.kmerlab.testing.Examples;
import dev.kmerlab.testing.StartsProcesses;
import dev.kmerlab.workbench.Source;
import dev.kmerlab.workbench.code.Language;
import dev.kmerlab.workbench.groovy.GroovySession;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HelpTest {
    @TempDir
    Path folder;

    @StartsProcesses
    @ParameterizedTest
    @EnumSource(Language.class)
    void everyExampleRunsAndShowsWhatItSays(Language language) throws IOException {
        Examples.check(
                folder,
                language,
                HelpTopic.all().stream()
                        .flatMap(topic -> topic.example(language).stream())
                        .collect(Collectors.joining("\n", "", "\n")));
    }

    @Test
    void everyFunctionAndMethodIsThere() {
        var help = new Help(Language.GROOVY);
        assertThat(HelpTopic.names())
                .doesNotHaveDuplicates()
                .containsAll(Members.functions().stream()
                        .filter(name -> !name.equals("help"))
                        .toList());
        for (Class<?> type : List.of(
                KmerCollection.class,
                Histogram.class,
                Comparison.class,
                Tree.class,
                Growth.class,
                KmerMatrix.class,
                JointHistogram.class,
                Profile.class,
                Plot.class,
                EntropyFilter.class,
                EntropyProfile.class,
                SuperKmer.class,
                Unitig.class,
                MappedList.class)) {
            assertThat(help.on(type.getSimpleName()))
                    .contains(
                            Members.names(type).stream().map(name -> name + "(").toList());
        }
        assertThat(help.overview().lines()).hasSizeLessThan(24);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "build(",
                "entropyFilter(",
                "superKmers(",
                "resources(",
                "loadOrBuild(",
                "c.where(",
                "c.filter(",
                "c.export('x', "
            })
    void itListsTheOptionsThatAreAccepted(String call) {
        var source = new Source("test", "c = fromSequences('A' * 31)\n" + call + "zzzzzz: 1)");
        List<String> listed = HelpTopic.named(call.replaceAll("^c\\.|\\(.*", ""))
                .orElseThrow()
                .options();
        assertThatThrownBy(() -> new GroovySession(false).evaluate(source))
                .satisfies(e -> assertThat(e.getMessage()
                                .replaceFirst(".*choose from ", "")
                                .split(", "))
                        .containsExactlyInAnyOrderElementsOf(listed));
    }
}
