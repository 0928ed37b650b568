package dev.kmerlab.cli;

import picocli.CommandLine.Command;

@Command(description = "Run a script.")
final class RunCommand extends Subcommand {
    @Override
    public void run() {}
}
