package dev.kmerlab.cli;

import dev.kmerlab.Comparison;
import dev.kmerlab.Kmerlab;
import dev.kmerlab.io.Fields;
import dev.kmerlab.io.TextBuffer;
import dev.kmerlab.value.Resources;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Print exact similarities for every pair of collections.")
final class CompareCommand extends Subcommand {
    @Parameters(arity = "2..*", paramLabel = "DIR", description = "Collections with the same k.")
    List<Path> folders;

    @Mixin
    ResourceOptions resources;

    @Override
    public void run() {
        Resources chosen = resources.resources();
        Comparison all = Kmerlab.compare(folders.stream().map(folder -> Kmerlab.load(folder).using(chosen)).toList());
        TextBuffer text = new TextBuffer().append("a\tb\tsizeA\tsizeB\tshared\tjaccard\taInB\tbInA\tmash\tbrayCurtis\n");
        for (int a = 0; a < folders.size(); a++) {
            for (int b = a + 1; b < folders.size(); b++) {
                text.append(name(a)).append('\t').append(name(b));
                LongStream.of(all.shared(a, a), all.shared(b, b), all.shared(a, b))
                        .forEach(size -> text.append('\t').number(size));
                DoubleStream.of(all.jaccard(a, b), all.containment(a, b), all.containment(b, a), all.mash(a, b), all.brayCurtis(a, b))
                        .forEach(value -> text.append('\t').append(decimal(value)));
                printIfFull(text.append('\n'));
            }
        }
        print(text);
    }

    private String name(int index) {
        return Fields.quote(folders.get(index).toString(), '\t');
    }

    private static String decimal(double value) {
        return BigDecimal.valueOf(value).round(new MathContext(9)).stripTrailingZeros().toPlainString();
    }
}
