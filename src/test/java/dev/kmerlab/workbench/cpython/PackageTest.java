package dev.kmerlab.workbench.cpython;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kmerlab.testing.Run;
import dev.kmerlab.testing.StartsProcesses;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the Python 3 package as pip does; the checks are in {@code src/test/python3}. */
@StartsProcesses
class PackageTest {
    @Test
    void pythonIsSatisfied(@TempDir Path folder) {
        String python = "\"${KMERLAB_PYTHON:-python3}\" -B ";
        Run.require(
                "Python 3 with JPype, pandas, pytest and Jupyter",
                python + "-c 'import jpype, pandas, pytest, nbclient, ipykernel, setuptools'");
        assertThat(Run.briefly(folder, """
                        set -e
                        %1$s -m pip install -q --no-deps --no-index --no-build-isolation --target site "$TESTDATA/../src/python"
                        PYTHONPATH=$PWD/site %1$s -m pytest -q -p no:cacheprovider --basetemp work "$TESTDATA/../src/test/python3" >&2
                        echo passed
                        """.formatted(python)).ok()).isEqualTo("passed\n");
    }
}
