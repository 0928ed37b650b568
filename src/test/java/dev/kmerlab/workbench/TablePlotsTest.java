package dev.kmerlab.workbench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kmerlab.workbench.groovy.GroovySession;
import dev.kmerlab.workbench.python.PythonSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablePlotsTest {
    private static final Session GROOVY = new GroovySession(false);

    private static Object groovy(String code) {
        String table = "t = table([id: 'a', n: 3, gc: 0.5], [id: 'b', n: 1, gc: 0.7]); O = dev.kmerlab.PlotOptions\n";
        return GROOVY.evaluate(new Source("test", table + code));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            x: 'n', y: 'gc'                            | scatter('n', 'gc')
            'n', 'gc', kind: 'line', color: 'id'       | line('n', 'gc').colour('id')
            x: 'id', y: 'n'                            | bar('id', 'n')
            x: 'n', kind: 'bar'                        | bar('n')
            x: 'gc', colour: 'id'                      | histogram('gc').colour('id')
            """)
    void optionsMeanWhatTheyDoInJava(String options, String java) {
        assertThat(groovy("t.plot(" + options + ").svg()"))
                .isEqualTo(groovy("dev.kmerlab.Plot.of(t, O." + java + ").svg()"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            y: 'n'                             | needs x, one of id, n, gc
            x: 'n', kind: 'line'               | needs y
            x: 'n', kind: 'histogarm'          | did you mean 'histogram'
            x: 'n', y: 'n', kind: 'histogram'  | takes no y
            x: 'size'                          | unknown column 'size'
            """)
    void aSlipIsExplained(String options, String message) {
        assertThatThrownBy(() -> groovy("t.plot(" + options + ")")).hasMessageContaining(message);
    }

    @Test
    void pythonsLabelsKeepTheirAccents() {
        String code = "table([dict(n=1)]).plot(x='n').title('é').xLabel('µm').yLabel(u'höhe').xRange(0, 1e3).svg()";
        assertThat(String.valueOf(new PythonSession(false).evaluate(new Source("test", code))))
                .contains(">é<", ">µm<", ">höhe<", ">1k<");
    }
}
