package dev.kmerlab.cli;

import picocli.CommandLine.Command;

@Command(name = "kmerlab")
final class WorkbenchCommand extends Subcommand {
    @Override
    public void run() {}
}
