package dev.kmerlab.work;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Who made a temporary file or folder, which its name tells. Host and boot are both there because containers of one
 * machine differ in the first, and a machine that was restarted in the second.
 */
record Origin(String host, String boot, String process) {
    private static final String WORD = "([0-9a-f]{8})-";
    private static final Pattern NAME = Pattern.compile("\\.kmerlab-(?:work|spill)-" + WORD.repeat(3) + "[0-9a-f]{16}");

    static final Origin HERE = new Origin(digest("hostname"), digest("random/boot_id"), thisProcess());

    /** Empty for a name that is not one of ours. */
    static Optional<Origin> of(Path entry) {
        Matcher name = NAME.matcher(entry.getFileName().toString());
        return name.matches() ? Optional.of(new Origin(name.group(1), name.group(2), name.group(3))) : Optional.empty();
    }

    String folderName() {
        return name("work");
    }

    String spillName() {
        return name("spill");
    }

    boolean isThisMachine() {
        return host.equals(HERE.host) || boot.equals(HERE.boot);
    }

    boolean isThisProcess() {
        return isThisMachine() && process.equals(HERE.process);
    }

    private String name(String kind) {
        return String.join("-", ".kmerlab", kind, host, boot, process, Scratch.uniqueName());
    }

    /** Without Linux's settings, all machines count as one. */
    private static String digest(String setting) {
        try (InputStream in = new FileInputStream("/proc/sys/kernel/" + setting)) {
            return HexFormat.of().toHexDigits(new String(in.readAllBytes(), ISO_8859_1).hashCode());
        } catch (IOException _) {
            return HexFormat.of().toHexDigits(0);
        }
    }

    /** Kept as a property, so that copies of this class in other class loaders agree. */
    private static String thisProcess() {
        String key = "kmerlab.process";
        String unique = Scratch.uniqueName().substring(0, 8);
        Object earlier = System.getProperties().putIfAbsent(key, unique);
        return earlier == null ? unique : earlier.toString();
    }
}
