package dev.kmerlab.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;

/** Local folders under {@code store:}, renamed as on an object store: in steps, of which any may fail. */
final class ObjectStore extends RawLocalFileSystem {
    /** How a rename goes, and how it tells of a failure. */
    enum Manner {
        THROWS,
        RETURNS_FALSE,
        RETURNS_TRUE,
        /** Deletes each file as soon as it is copied, and throws. */
        FILE_BY_FILE
    }

    private interface Step {
        void run() throws IOException;
    }

    private static Manner manner = Manner.THROWS;
    private static IntPredicate fails = _ -> false;
    private static int steps;

    /** The settings for a store in which the steps with these numbers fail. */
    static Configuration failing(Manner how, IntPredicate which) {
        manner = how;
        fails = which;
        steps = 0;
        Configuration settings = new Configuration(false);
        settings.setClass("fs.store.impl", ObjectStore.class, RawLocalFileSystem.class);
        return settings;
    }

    static int stepsTried() {
        return steps;
    }

    @Override
    public URI getUri() {
        return URI.create("store:///");
    }

    /** Hadoop would start a process for each file. */
    @Override
    public void setPermission(Path file, FsPermission permission) {}

    @Override
    public boolean rename(Path source, Path destination) throws IOException {
        var from = pathToFile(source).toPath();
        var to = pathToFile(destination).toPath();
        List<Step> plan = new ArrayList<>(List.of(() -> Files.createDirectory(to)));
        List<Step> deletions = manner == Manner.FILE_BY_FILE ? plan : new ArrayList<>();
        for (String name : Arrays.stream(from.toFile().list()).sorted().toList()) {
            byte[] bytes = Files.readAllBytes(from.resolve(name));
            plan.add(() -> Files.write(to.resolve(name), Arrays.copyOf(bytes, bytes.length / 2)));
            plan.add(() -> Files.write(to.resolve(name), bytes));
            deletions.add(() -> Files.delete(from.resolve(name)));
        }
        plan.addAll(manner == Manner.FILE_BY_FILE ? List.of() : deletions);
        plan.add(() -> Files.delete(from));
        for (Step step : plan) {
            if (fails.test(steps++)) {
                return switch (manner) {
                    case RETURNS_FALSE -> false;
                    case RETURNS_TRUE -> true;
                    case THROWS, FILE_BY_FILE -> throw new IOException("connection reset");
                };
            }
            step.run();
        }
        return true;
    }
}
