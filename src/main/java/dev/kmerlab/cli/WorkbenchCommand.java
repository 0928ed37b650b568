package dev.kmerlab.cli;

final class WorkbenchCommand implements Command {
    WorkbenchCommand(Syntax syntax) {
        syntax.flag("--version", "v");
    }

    static String help(Syntax syntax) {
        return "";
    }

    @Override
    public int run() {
        return 0;
    }
}
