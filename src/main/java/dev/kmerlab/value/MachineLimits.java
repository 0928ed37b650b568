package dev.kmerlab.value;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the machine, container or batch job allows. The JVM already knows the limits of the first two. */
final class MachineLimits {
    private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmgt])i?)?b?");

    private MachineLimits() {}

    static int threads(Map<String, String> environment) {
        long threads = Runtime.getRuntime().availableProcessors();
        for (String name : List.of("SLURM_CPUS_PER_TASK", "NSLOTS", "NCPUS", "LSB_DJOB_NUMPROC")) {
            threads = Math.min(threads, number(environment, name).orElse(threads));
        }
        return (int) threads;
    }

    /** Enough to feed the threads, within the limits. More would only keep more of the spill in memory. */
    static long memory(int threads, Map<String, String> environment) {
        long megabytes = Math.min(Runtime.getRuntime().maxMemory() >> 20, 640 + 128L * threads);
        megabytes =
                Math.min(megabytes, number(environment, "SLURM_MEM_PER_NODE").orElse(megabytes));
        OptionalLong perCpu = number(environment, "SLURM_MEM_PER_CPU");
        if (perCpu.isPresent()) {
            long cpus = number(environment, "SLURM_CPUS_PER_TASK").orElse(1);
            megabytes = Math.min(megabytes, perCpu.getAsLong() * cpus);
        }
        return megabytes << 20;
    }

    static long parseSize(String size) {
        Matcher parts = SIZE.matcher(size.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + size + "' is not a memory size such as 512m or 4g");
        }
        int power = parts.group(2) == null ? 0 : 1 + "kmgt".indexOf(parts.group(2));
        return (long) Math.scalb(Double.parseDouble(parts.group(1)), 10 * power);
    }

    private static OptionalLong number(Map<String, String> environment, String name) {
        String value = environment.get(name);
        return value != null && value.matches("[1-9]\\d{0,8}")
                ? OptionalLong.of(Long.parseLong(value))
                : OptionalLong.empty();
    }
}
