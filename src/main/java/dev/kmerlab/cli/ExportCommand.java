package dev.kmerlab.cli;

import dev.kmerlab.KmerCollection;
import dev.kmerlab.io.InputNames;
import dev.kmerlab.io.OutputName;
import dev.kmerlab.value.ExportFormat;
import dev.kmerlab.workbench.script.Syntax;
import java.nio.file.Path;

/** {@code kmerlab export}. */
final class ExportCommand extends CollectionCommand {
    private final Syntax.Value<ExportFormat> format;
    private final Syntax.Value<Path> output;
    private final ResourceOptions resources;

    ExportCommand(Syntax syntax) {
        super(syntax);
        format = syntax.option(
                "--format",
                "FORMAT",
                ExportFormat::of,
                "unitigs, gfa, superkmers or kff (default: by the ending .fa, .gfa or .kff).");
        output = syntax.option(
                "-o --output", "FILE", InputNames::path, ".gz and .zst are compressed; - is standard output.");
        resources = new ResourceOptions(syntax);
    }

    @Override
    void run(KmerCollection collection) {
        collection
                .using(resources.resources())
                .export(
                        output.required(),
                        format.optional()
                                .orElseGet(
                                        () -> OutputName.of(output.required()).export()),
                        resources.overwrite.getAsBoolean());
    }
}
