package dev.kmerlab.cli;

final class RunCommand implements Command {
    RunCommand(Syntax syntax) {}

    @Override
    public int run() {
        return 1;
    }
}
