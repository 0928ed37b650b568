package dev.kmerlab.workbench.topics;

import dev.kmerlab.KmerSet;
import dev.kmerlab.Unitigs;
import dev.kmerlab.workbench.script.Arguments;
import dev.kmerlab.workbench.script.Page;
import dev.kmerlab.workbench.script.Values;
import java.nio.file.Path;

/** Maximal unitigs. */
public final class Assembling {
    private Assembling() {}

    @Page(names = "assemble Unitigs", group = "Pieces", text = """
            x.assemble(OPTION...)     the maximal unitigs of any set: its longest paths with no branch
              minLength: leave out those with fewer bases
            They can be iterated, and have size() bases() longest() stream() table() close()
                save(FILE)            FASTA, or with the links if the name ends in .gfa; it takes overwrite
            $ virus = fromSequences('ACGTTGCATGCAAGGCTTAGC', 'ACGTTGCATGCAAGGCTCCAT', k: 15)
            $ virus.assemble().size()  // => 3
            $ virus.assemble().save('fork.gfa', overwrite: true)
            """)
    public static Unitigs assemble(KmerSet self, Object... arguments) {
        Arguments given = new Arguments("assemble", arguments);
        int minLength = given.option("minLength", Values::small).orElse(0);
        given.finish();
        return self.assemble(minLength);
    }

    public static Path save(Unitigs self, Object... arguments) {
        return Saving.saveTo("file", arguments, self::save);
    }
}
